package org.krylovqp.modeling.solve;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.DenseBlock;
import org.krylovqp.modeling.array.SymmetricMatrices;
import org.krylovqp.modeling.compile.Numbering;
import org.krylovqp.modeling.declaration.Comparison;
import org.krylovqp.modeling.declaration.Condition;
import org.krylovqp.modeling.declaration.Cones;
import org.krylovqp.modeling.declaration.ConstraintSet;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.graph.Answer;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.modeling.graph.Formula;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.solver.ConeBlock;

/** The values of a solve's variables and duals, and of any expression there. Safe for threads. */
public final class SolutionValues implements Answer {
  private final Declarations model;
  private final IncrementalSolver.Outcome outcome;
  private final double[] point;
  private final double[] variables;
  private final Evaluator evaluator;
  private final Map<Quantity, double[]> measured = new EnumMap<>(Quantity.class);
  private @Nullable Differentiation differentiation;

  /** What is reported of each scalar constraint. */
  public enum Quantity {
    DUAL,
    ACTIVITY,
    SLACK
  }

  public SolutionValues(Declarations model, IncrementalSolver.Outcome outcome) {
    this.model = model;
    this.outcome = outcome;
    this.point = outcome.result().x();
    this.variables = Arrays.copyOf(point, outcome.layout().numbering().variableCount());
    this.evaluator = model.evaluatorAt(this);
  }

  @Override
  public double valueOf(ScalarNode.Unknown variable) {
    if (variable.column >= variables.length) {
      throw new ModelException(
          "'"
              + variable.symbol.name()
              + "' was declared after this solve. Solve again to get its value.");
    }
    return variables[variable.column];
  }

  @Override
  public Block duals(ArrayNode.Duals duals) {
    ConstraintSet constraint = (ConstraintSet) duals.constraint;
    Numbering.Span span = outcome.layout().numbering().rowsOf(constraint);
    int count = duals.rows * duals.columns;
    if (count > span.count()) {
      throw new ModelException(
          "constraint '" + constraint.name() + "' has gained members since this solve.");
    }
    return new DenseBlock(
        duals.rows, duals.columns, Arrays.copyOf(rows(Quantity.DUAL, span), count));
  }

  @Override
  public Block matrixFor(Block written) {
    return outcome.repairs().matrixFor(written);
  }

  @Override
  public double valueAtEdge(ScalarNode.Call call, double computed) {
    return outcome
        .layout()
        .epigraphOf(call)
        .map(atom -> atom.valueAtEdge(evaluator, point))
        .orElse(computed);
  }

  public synchronized Differentiation differentiation() {
    if (differentiation == null) {
      differentiation = new Differentiation(model, outcome, this);
    }
    return differentiation;
  }

  /** To be used under this object's lock. */
  Evaluator evaluator() {
    return evaluator;
  }

  public double variable(int column) {
    return variables[column];
  }

  public synchronized double number(ScalarNode node) {
    return evaluator.number(node);
  }

  public synchronized Block block(ArrayNode node) {
    return evaluator.block(node);
  }

  public double dual(int number) {
    return all(Quantity.DUAL)[number];
  }

  public double row(Quantity quantity, int number) {
    return all(quantity)[number];
  }

  public double[] rows(Quantity quantity, Numbering.Span constraint) {
    return Arrays.copyOfRange(
        all(quantity), constraint.first(), constraint.first() + constraint.count());
  }

  private synchronized double[] all(Quantity quantity) {
    return measured.computeIfAbsent(
        quantity,
        key ->
            switch (key) {
              case DUAL ->
                  outcome.layout().duals(outcome.result().y(), outcome.problem().rightHandSide());
              case ACTIVITY -> measure(comparison -> k -> activity(comparison, k));
              case SLACK -> measure(this::slacks);
            });
  }

  private double[] measure(Function<Comparison, IntToDoubleFunction> entries) {
    Numbering numbering = outcome.layout().numbering();
    double[] values = new double[numbering.count()];
    int next = numbering.variableCount();
    for (Numbering.Span constraint : numbering.constraints()) {
      for (ConstraintSet.Member member : constraint.members()) {
        IntToDoubleFunction entry = entries.apply(member.comparison());
        for (int k = 0; k < member.comparison().shape().size(); k++) {
          values[next++] = entry.applyAsDouble(k);
        }
      }
    }
    return values;
  }

  private double activity(Comparison comparison, int position) {
    Tensor side = comparison.body();
    Tensor lower = comparison.lower();
    Tensor upper = comparison.upper();
    Tensor onlyLimit = lower == null ? upper : upper == null ? lower : null;
    if (side.isData() && onlyLimit != null && !onlyLimit.isData()) {
      side = onlyLimit;
    }
    return evaluator.number(side.entry(position));
  }

  /** The entries of a cone bind together, so they share one slack. */
  private IntToDoubleFunction slacks(Comparison comparison) {
    ConeBlock cone = comparison.cone();
    if (cone == null) {
      return k -> slack(comparison, k);
    }
    double margin =
        comparison.isMatrixInequality()
            ? Math.min(
                leastEigenvalue(comparison, comparison.body(), comparison.lower()),
                leastEigenvalue(comparison, comparison.upper(), comparison.body()))
            : Cones.margin(cone, evaluator.block(comparison.body().array()).toArray());
    return k -> margin;
  }

  /** That of the difference of two sides, which is infinite if one of them is absent. */
  private double leastEigenvalue(
      Comparison comparison, @Nullable Tensor above, @Nullable Tensor below) {
    if (above == null || below == null) {
      return Double.POSITIVE_INFINITY;
    }
    int n = comparison.shape().columns();
    double[] difference = DenseBlock.allocate(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        int k = i * n + j;
        difference[k] = evaluator.number(above.entry(k)) - evaluator.number(below.entry(k));
        difference[j * n + i] = difference[k];
      }
    }
    return SymmetricMatrices.extremeEigenvalue(new DenseBlock(n, n, difference), -1);
  }

  private double slack(Comparison comparison, int position) {
    Condition condition = comparison.condition();
    if (condition != null
        && (outcome.settings().relax()
            || (evaluator.number(condition.binary().entry(position)) == 1) != condition.value())) {
      return Double.POSITIVE_INFINITY;
    }
    double body = side(comparison.body(), position);
    Tensor upper = comparison.upper();
    Tensor lower = comparison.equality() ? upper : comparison.lower();
    return Math.min(
        lower == null ? Double.POSITIVE_INFINITY : body - side(lower, position),
        upper == null ? Double.POSITIVE_INFINITY : side(upper, position) - body);
  }

  private double side(Tensor side, int position) {
    double value = evaluator.number(side.entry(position));
    return side.isData() && Math.abs(value) >= Comparison.NO_BOUND
        ? value * Double.POSITIVE_INFINITY
        : value;
  }

  public double reducedCost(ScalarNode variable) {
    if (!(variable instanceof ScalarNode.Unknown unknown)) {
      throw new ModelException(
          "only a variable has a reduced cost, and "
              + new Formula.Of(variable).brief()
              + " is none.");
    }
    unknown.symbol.requireOwner(model);
    if (unknown.column >= variables.length) {
      throw new ModelException("'" + unknown.symbol.name() + "' was not part of this solve.");
    }
    return dual(unknown.column);
  }
}
