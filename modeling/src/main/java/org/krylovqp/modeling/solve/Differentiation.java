package org.krylovqp.modeling.solve;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.SparseBlock;
import org.krylovqp.modeling.compile.Compilation;
import org.krylovqp.modeling.compile.Layout;
import org.krylovqp.modeling.compile.ModelCompiler;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.solve.IncrementalSolver.Origin;
import org.krylovqp.solver.CanonicalProblem;
import org.krylovqp.solver.Result;
import org.krylovqp.solver.Solver;
import org.krylovqp.solver.Status;
import org.krylovqp.solver.derivative.Differentiable;
import org.krylovqp.solver.derivative.Linearization;

/**
 * The derivatives of one solution. It keeps the factor and the last chain for further questions.
 * Like all that it hands out, it works under the lock of the solution's values.
 */
public final class Differentiation {
  /** Two compilations are the same problem if their rows differ by no more than this share. */
  private static final double ROUNDING = 1e-9;

  private final Declarations model;
  private final IncrementalSolver.Outcome outcome;
  private final SolutionValues values;
  private Origin origin;
  private CanonicalProblem problem;
  private Result result;
  private @Nullable Linearization linearization;
  private @Nullable SolutionChain chain;

  Differentiation(Declarations model, IncrementalSolver.Outcome outcome, SolutionValues values) {
    this.model = model;
    this.outcome = outcome;
    this.values = values;
    origin = outcome.origin();
    problem = outcome.problem();
    result = outcome.result();
  }

  public Declarations model() {
    return model;
  }

  /** See {@link ParameterEntry#named}. */
  public List<ParameterEntry> entries(String name) {
    return ParameterEntry.named(model, values, name);
  }

  public Block evaluate(Tensor data) {
    return values.block(data.array());
  }

  public ForwardMode forward(ParameterEntry entry) {
    Block value = values.block(entry.parameter());
    SparseBlock.Builder unit = new SparseBlock.Builder(value.rows(), value.columns());
    unit.add(entry.row(), entry.column(), 1);
    return forward("'" + entry.name() + "'", Map.of(entry.parameter(), unit.build()));
  }

  /** Takes what messages call the direction. */
  public ForwardMode forward(String subject, Map<ArrayNode.Settable, Block> direction) {
    synchronized (values) {
      return new ForwardMode(chainFor(direction.keySet()), subject, direction);
    }
  }

  public ReverseMode reverse(String subject, ScalarNode function, List<ArrayNode.Settable> wanted) {
    synchronized (values) {
      return new ReverseMode(chainFor(wanted), subject, function, wanted);
    }
  }

  private SolutionChain chainFor(Collection<ArrayNode.Settable> parameters) {
    if (result.status() != Status.OPTIMAL) {
      throw new IllegalStateException(
          "there is no optimum to differentiate: the status is " + result.status() + ".");
    }
    if (chain != null && chain.parameters.equals(Set.copyOf(parameters))) {
      return chain;
    }
    long bits = origin.tracked();
    for (ArrayNode.Settable parameter : parameters) {
      parameter.symbol.requireOwner(model);
      bits |= ArrayNode.Settable.bitOf(parameter.symbol);
    }
    if (bits != origin.tracked()) {
      track(bits);
    }
    if (linearization == null) {
      linearization = ((Differentiable) result).linearize();
    }
    chain = new SolutionChain(model, values, origin, problem, linearization, parameters);
    return chain;
  }

  /**
   * A solve follows only the parameters that have been set, so others take a compilation of their
   * own. Seldom, that is another problem than the one that was solved.
   */
  private void track(long bits) {
    if (model.revision() != origin.revision()) {
      throw new ModelException(
          "the model has changed since this solve. Solve again to get derivatives.");
    }
    Compilation compiled =
        ModelCompiler.compile(
            model, values.evaluator(), bits, origin.allowsSubstitutes(), origin.repairs());
    if (!hasRowsOfSolved(compiled.problem())) {
      result = solve(compiled);
      linearization = null;
    }
    problem = compiled.problem();
    origin =
        new Origin(
            compiled,
            compiled.slots(),
            bits,
            origin.allowsSubstitutes(),
            origin.repairs(),
            origin.revision());
  }

  private boolean hasRowsOfSolved(CanonicalProblem other) {
    if (other.variableCount() != problem.variableCount()
        || other.rowCount() != problem.rowCount()
        || other.inequalityCount() != problem.inequalityCount()
        || !other.cones().equals(problem.cones())) {
      return false;
    }
    double[] mine = fingerprints(problem);
    double[] theirs = fingerprints(other);
    for (int i = 0; i < mine.length; i++) {
      if (Math.abs(mine[i] - theirs[i]) > ROUNDING * Math.abs(mine[i])) {
        return false;
      }
    }
    return true;
  }

  /** For each row, a weighted sum of its entries and its bound. */
  private static double[] fingerprints(CanonicalProblem problem) {
    double[] weights = new double[problem.variableCount()];
    Arrays.setAll(weights, j -> Math.sin(j + 1.0));
    DMatrixRMaj sums = DMatrixRMaj.wrap(problem.rowCount(), 1, problem.rightHandSide());
    CommonOps_DSCC.multAdd(
        problem.constraintMatrix(), DMatrixRMaj.wrap(weights.length, 1, weights), sums);
    return sums.data;
  }

  private Result solve(Compilation compiled) {
    Layout layout = compiled.layout();
    double[] x = outcome.result().x();
    Solver solver = new Solver(compiled.problem(), outcome.settings());
    int[] integers = compiled.problem().integers();
    if (integers.length > 0) {
      solver.warmStart(layout.carryPoint(outcome.layout(), x), new double[layout.rowCount()]);
    }
    Result again = solver.solve();
    double[] found = again.x();
    if (again.status() != Status.OPTIMAL
        || (again.search().isPresent()
            && Arrays.stream(integers)
                .anyMatch(j -> j < layout.numbering().variableCount() && found[j] != x[j]))) {
      throw new ModelException(
          "these derivatives need the model in another form, in which the solve did not reach the"
              + " same optimum. Set each of their parameters once before solving.");
    }
    return again;
  }
}
