package org.krylovqp.modeling;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Gaps;
import org.krylovqp.modeling.array.Shape;
import org.krylovqp.modeling.compile.Numbering;
import org.krylovqp.modeling.conflict.ConflictSearch;
import org.krylovqp.modeling.declaration.ConstraintSet;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.declaration.VariableSet;
import org.krylovqp.modeling.graph.FormulaPrinter;
import org.krylovqp.modeling.solve.IncrementalSolver;
import org.krylovqp.modeling.solve.ParameterEntry;
import org.krylovqp.modeling.solve.SolutionValues;
import org.krylovqp.modeling.solve.SolutionValues.Quantity;
import org.krylovqp.modeling.wording.Spelling;
import org.krylovqp.solver.Residuals;
import org.krylovqp.solver.Result;
import org.krylovqp.solver.Search;
import org.krylovqp.solver.Statistics;
import org.krylovqp.solver.Status;

/**
 * The outcome of a solve, in the model's own names. It is immutable: later changes to the model and
 * its parameters do not show here.
 *
 * <p>Unless there is {@linkplain #isFeasible() a feasible answer}, asking for a value throws {@link
 * IllegalStateException}; {@link #lastIterate()} answers regardless.
 *
 * <p>A dual is the change in the objective per unit increase of the constraint's right-hand side
 * (for a two-sided constraint, of the bound that it presses on), whether minimizing or maximizing.
 * A reduced cost is the same for a variable's bound. In a model with integers, both are those of
 * the problem with the integers fixed at their values.
 *
 * <p>A constraint's activity is the value of its left-hand side as it is written, or of the middle
 * of a two-sided one; if only the right-hand side holds variables, it is the value of that side.
 * Its slack is the distance to the nearer limit: 0 where it binds, negative where it is violated,
 * and infinite where it has no limit or its condition is not met.
 */
public final class Solution {
  private static final Duration CONFLICT_TIME = Duration.ofMinutes(1);

  private final IncrementalSolver.Outcome outcome;
  private final Numbering numbering;
  private final SolutionValues point;
  private final boolean readable;

  Solution(Declarations model, IncrementalSolver.Outcome outcome) {
    this(outcome, new SolutionValues(model, outcome), outcome.isFeasible());
  }

  private Solution(IncrementalSolver.Outcome outcome, SolutionValues point, boolean readable) {
    this.outcome = outcome;
    this.numbering = outcome.layout().numbering();
    this.point = point;
    this.readable = readable;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return outcome.result().status();
  }

  /** Returns whether the status is {@link Status#OPTIMAL}. */
  public boolean isOptimal() {
    return status() == Status.OPTIMAL;
  }

  /**
   * Returns whether there are values to read. They are optimal, or the best that the search among
   * integers had found when a limit, an interrupt or a numerical error ended it.
   */
  public boolean isFeasible() {
    return outcome.isFeasible();
  }

  /**
   * Returns whether this solve searched among integers, which it does unless the model has none or
   * {@link org.krylovqp.solver.Settings#relax()} is set. Duals are then those with the integers
   * fixed.
   */
  public boolean hasIntegers() {
    return result().search().isPresent();
  }

  /**
   * Returns a value that no solution's objective is better than, which is infinite until one is
   * known. Without integers it is the optimal objective.
   */
  public double bestBound() {
    if (!hasIntegers() && isOptimal()) {
      return objective();
    }
    double least =
        result()
                .search()
                .map(Search::bestBound)
                .orElse(
                    status() == Status.INFEASIBLE
                        ? Double.POSITIVE_INFINITY
                        : Double.NEGATIVE_INFINITY)
            + outcome.constant();
    return outcome.layout().goal().maximize() ? 0 - least : least;
  }

  /**
   * Returns the distance between the objective and the best bound, divided by the larger of their
   * sizes. It is infinite while either is missing, and 0 at an optimum without integers.
   */
  public double mipGap() {
    return result().search().map(Search::gap).orElse(isOptimal() ? 0 : Double.POSITIVE_INFINITY);
  }

  /** Returns how many nodes branch and bound solved, which is 0 without integers. */
  public long nodes() {
    return result().search().map(Search::nodes).orElse(0L);
  }

  /** Returns a view that gives the solver's last point whatever the status; it may be far off. */
  public Solution lastIterate() {
    return new Solution(outcome, point, true);
  }

  /** Returns the objective as the model states it. */
  public double objective() {
    return point().number(outcome.layout().goal().objective());
  }

  /** Returns the value of a scalar, which may be any function of the answer. */
  public double value(Expression scalar) {
    return point().number(scalar.tensor.entry(0));
  }

  /** Returns the values of a vector, in the order of its labels. */
  public double[] value(VectorExpression vector) {
    return valueOf(vector.tensor).toArray();
  }

  /** Returns the values of a matrix, by rows. */
  public double[][] value(MatrixExpression matrix) {
    return valueOf(matrix.tensor).toRows();
  }

  /** Returns the values of an array, with its labels. */
  public NumberArray value(ArrayExpression array) {
    return valueOf(array.tensor);
  }

  /** Returns a scalar variable or named expression, such as {@code risk} or {@code w[bmi]}. */
  public double value(String name) {
    Tensor whole = declared(name);
    if (whole != null) {
      return only(name, valueOf(whole).toArray(), "values");
    }
    Integer column = numbering.variableNumbers().get(name);
    if (column != null) {
      return point().variable(column);
    }
    Double entry = expressions().get(name);
    if (entry == null) {
      throw unknown(
          "variable or named expression",
          name,
          numbering.variableNumbers().keySet(),
          numbering.expressions().keySet());
    }
    return entry;
  }

  /** Returns all entries of a variable or named expression, the last index running fastest. */
  public double[] values(String name) {
    return array(name).toArray();
  }

  /** Returns all entries of a variable or named expression, with their labels. */
  public NumberArray array(String name) {
    Tensor whole = declared(name);
    if (whole == null) {
      throw unknown(
          "variable or named expression",
          name,
          numbering.variables().keySet(),
          numbering.expressions().keySet());
    }
    return valueOf(whole);
  }

  /** Returns the dual of a scalar constraint. */
  public double dual(Constraint constraint) {
    return only(constraint.name(), duals(constraint), "duals");
  }

  /** Returns the dual of a scalar constraint, such as {@code budget} or {@code speed[3]}. */
  public double dual(String name) {
    return ofRow(name, Quantity.DUAL, "duals");
  }

  /** Returns the duals of all of a constraint's rows, member by member and entry by entry. */
  public double[] duals(Constraint constraint) {
    return point().rows(Quantity.DUAL, numbering.rowsOf(constraint.rows));
  }

  /** Returns the duals of all of a constraint's rows, member by member and entry by entry. */
  public double[] duals(String name) {
    return point().rows(Quantity.DUAL, rowsOf(name));
  }

  /** Returns every scalar constraint's dual, by names such as {@code speed[3]}, in order. */
  public Map<String, Double> duals() {
    return ofAllRows(Quantity.DUAL);
  }

  /** Returns the activity of a scalar constraint. */
  public double activity(Constraint constraint) {
    return only(constraint.name(), activities(constraint), "activities");
  }

  /** Returns the activity of a scalar constraint, such as {@code budget} or {@code speed[3]}. */
  public double activity(String name) {
    return ofRow(name, Quantity.ACTIVITY, "activities");
  }

  /** Returns the activities of all of a constraint's rows, member by member and entry by entry. */
  public double[] activities(Constraint constraint) {
    return point().rows(Quantity.ACTIVITY, numbering.rowsOf(constraint.rows));
  }

  /** Returns the activities of all of a constraint's rows, member by member and entry by entry. */
  public double[] activities(String name) {
    return point().rows(Quantity.ACTIVITY, rowsOf(name));
  }

  /** Returns every scalar constraint's activity, by names such as {@code speed[3]}, in order. */
  public Map<String, Double> activities() {
    return ofAllRows(Quantity.ACTIVITY);
  }

  /** Returns the slack of a scalar constraint. */
  public double slack(Constraint constraint) {
    return only(constraint.name(), slacks(constraint), "slacks");
  }

  /** Returns the slack of a scalar constraint, such as {@code budget} or {@code speed[3]}. */
  public double slack(String name) {
    return ofRow(name, Quantity.SLACK, "slacks");
  }

  /** Returns the slacks of all of a constraint's rows, member by member and entry by entry. */
  public double[] slacks(Constraint constraint) {
    return point().rows(Quantity.SLACK, numbering.rowsOf(constraint.rows));
  }

  /** Returns the slacks of all of a constraint's rows, member by member and entry by entry. */
  public double[] slacks(String name) {
    return point().rows(Quantity.SLACK, rowsOf(name));
  }

  /** Returns every scalar constraint's slack, by names such as {@code speed[3]}, in order. */
  public Map<String, Double> slacks() {
    return ofAllRows(Quantity.SLACK);
  }

  /**
   * Returns the index of each of a constraint's rows, in the order of {@link #duals(String)}. An
   * index lists the parts of a tuple one by one, and is empty for a scalar constraint.
   */
  public List<List<Object>> indices(String constraint) {
    return ConstraintSet.indices(rowsOf(constraint).members());
  }

  /** Returns the reduced cost of a scalar variable, or of one entry of an array of variables. */
  public double reducedCost(Expression variable) {
    return point().reducedCost(variable.tensor.entry(0));
  }

  /** Returns the reduced cost of a scalar variable, such as {@code w[bmi]}. */
  public double reducedCost(String name) {
    Integer column = numbering.variableNumbers().get(name);
    if (column == null) {
      throw unknown("scalar variable", name, numbering.variableNumbers().keySet(), List.of());
    }
    return point().dual(column);
  }

  /** Returns the reduced costs of an array of variables, the last index running fastest. */
  public double[] reducedCosts(Shaped<?> variables) {
    Tensor tensor = variables.tensor;
    return IntStream.range(0, tensor.shape().size())
        .mapToDouble(k -> point().reducedCost(tensor.entry(k)))
        .toArray();
  }

  /** Returns every scalar variable's reduced cost, by name, in order. */
  public Map<String, Double> reducedCosts() {
    return byName(numbering.variableNumbers(), point()::dual);
  }

  /**
   * Returns every scalar variable of the user's, by names such as {@code state[1,20]}, in order.
   */
  public Map<String, Double> variables() {
    return byName(numbering.variableNumbers(), point()::variable);
  }

  /** Returns every entry of every named expression, by name, in order. */
  public Map<String, Double> expressions() {
    SolutionValues at = point();
    return entriesOfExpressions(numbering, tensor -> at.block(tensor.array()));
  }

  static Map<String, Double> entriesOfExpressions(
      Numbering numbering, Function<Tensor, Block> value) {
    Map<String, Double> entries = new LinkedHashMap<>();
    numbering
        .expressions()
        .forEach(
            (name, tensor) -> {
              double[] values = value.apply(tensor).toArray();
              for (int k = 0; k < values.length; k++) {
                entries.put(Shape.entryName(name, tensor.shape().indexOf(k)), values[k]);
              }
            });
    return Collections.unmodifiableMap(entries);
  }

  /**
   * Returns the derivative of this solution with respect to a scalar parameter, or to one entry of
   * an array of parameters.
   *
   * @throws IllegalStateException unless the status is {@link Status#OPTIMAL}
   */
  public Derivative derivative(Expression parameter) {
    return Derivative.of(point.differentiation(), ParameterEntry.of(parameter.tensor));
  }

  /** Returns the same for a name such as {@code lambda} or {@code start[1]}. */
  public Derivative derivative(String parameter) {
    return Derivative.of(point.differentiation(), parameter);
  }

  /**
   * Returns the derivative along a direction, which gives some parameters, by name, a rate for each
   * entry.
   *
   * @throws IllegalStateException unless the status is {@link Status#OPTIMAL}
   */
  public Derivative derivativeAlong(Map<String, NumberArray> direction) {
    return Derivative.along(point.differentiation(), direction);
  }

  /** Returns the names that {@link #derivative(String)} takes for a parameter, or for one entry. */
  public List<String> parameterEntries(String parameter) {
    return point.differentiation().entries(parameter).stream().map(ParameterEntry::name).toList();
  }

  /**
   * Returns the gradient of any scalar function of the answer with respect to some parameters, or
   * to all if none is given. It costs one linear solve, however many entries they have.
   *
   * @throws IllegalStateException unless the status is {@link Status#OPTIMAL}
   */
  public Gradient gradient(Expression function, Shaped<?>... parameters) {
    return new Gradient(point.differentiation(), function.tensor, parameters);
  }

  /**
   * Returns the same for a scalar named expression or variable, such as {@code loss} or {@code
   * w[bmi]}. Unless the model has that name, {@code objective} is the objective.
   */
  public Gradient gradient(String function, Shaped<?>... parameters) {
    return new Gradient(
        point.differentiation(), Gradient.functionOf(function, outcome.layout()), parameters);
  }

  /**
   * Searches an infeasible model for an irreducible conflict, for as long as the solve's time limit
   * has left, or for a minute if it had none. If the model would be feasible without its integers,
   * the conflict {@linkplain Conflict#onlyIntegralityFails() says so} and has no members.
   *
   * @throws IllegalStateException unless the status is {@link Status#INFEASIBLE}
   */
  public Conflict conflict() {
    Statistics used = statistics();
    long nanos = (long) ((used.setupSeconds() + used.solveSeconds()) * 1e9);
    return conflict(
        outcome.settings().timeLimit().map(limit -> limit.minusNanos(nanos)).orElse(CONFLICT_TIME));
  }

  /** Searches as {@link #conflict()} does, for at most the given time. Each call searches anew. */
  public Conflict conflict(Duration timeLimit) {
    if (status() == Status.INFEASIBLE && result().certificate().isEmpty()) {
      return new Conflict(
          List.of(), false, result().search().filter(Search::onlyIntegralityFails).isPresent());
    }
    double[] certificate =
        result()
            .certificate()
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "there is no conflict: the status is " + status() + "."));
    ConflictSearch search =
        new ConflictSearch(
            outcome.problem(), outcome.layout(), certificate, outcome.settings().eps());
    boolean irreducible = search.reduce(timeLimit);
    return new Conflict(search.members(), irreducible, false);
  }

  /**
   * Returns the {@linkplain CompiledModel#warnings() warnings} of the model, whatever the status.
   */
  public List<Diagnostic> warnings() {
    return compiled().warnings();
  }

  /** Returns how far the point is from optimal. */
  public Residuals residuals() {
    return outcome.result().residuals();
  }

  /** Returns what the solve cost. */
  public Statistics statistics() {
    return outcome.result().statistics();
  }

  /** Returns the time that this solve spent on making or updating the canonical form. */
  public double compileSeconds() {
    return outcome.compileSeconds();
  }

  /** Returns the canonical form that was solved. */
  public CompiledModel compiled() {
    return new CompiledModel(outcome.problem(), outcome.layout(), outcome.constant());
  }

  /** Returns the solver's own result, in the rows and columns of {@link #compiled()}. */
  public Result result() {
    return outcome.result();
  }

  /** Returns the status, and the objective if there is one. */
  @Override
  public String toString() {
    return isFeasible()
        ? statusInWords()
            + ", objective "
            + FormulaPrinter.number(objective())
            + (isOptimal() ? "" : ", best bound " + FormulaPrinter.number(bestBound()))
        : statusInWords();
  }

  private Numbering.Span rowsOf(String name) {
    Numbering.Span span = numbering.constraint(name);
    if (span == null) {
      throw unknown(
          "constraint",
          name,
          numbering.constraintNumbers().keySet(),
          numbering.constraints().stream().map(each -> each.constraint().name()).toList());
    }
    return span;
  }

  private double ofRow(String name, Quantity quantity, String method) {
    Integer number =
        numbering.constraint(name) != null ? null : numbering.constraintNumbers().get(name);
    return number != null
        ? point().row(quantity, number)
        : only(name, point().rows(quantity, rowsOf(name)), method);
  }

  private Map<String, Double> ofAllRows(Quantity quantity) {
    SolutionValues at = point();
    return byName(numbering.constraintNumbers(), number -> at.row(quantity, number));
  }

  private SolutionValues point() {
    if (!readable) {
      throw new IllegalStateException(
          "there is no optimal solution to read: the status is "
              + status()
              + (hasIntegers()
                  ? ". Check isFeasible() first."
                  : ". Check isOptimal() first, or ask for lastIterate()."));
    }
    return point;
  }

  private String statusInWords() {
    return status().name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private NumberArray valueOf(Tensor tensor) {
    return new NumberArray(tensor.shape(), point().block(tensor.array()), Gaps.NONE);
  }

  private @Nullable Tensor declared(String name) {
    VariableSet variable = numbering.variables().get(name);
    return variable != null ? variable.tensor() : numbering.expressions().get(name);
  }

  private static double only(String name, double[] entries, String method) {
    if (entries.length != 1) {
      throw new ModelException(
          "'"
              + name
              + "' has "
              + entries.length
              + " entries. Name one by its index, or get them all with "
              + method
              + "(...).");
    }
    return entries[0];
  }

  static Map<String, Double> byName(Map<String, Integer> numbers, IntToDoubleFunction value) {
    Map<String, Double> values = new LinkedHashMap<>();
    numbers.forEach((name, number) -> values.put(name, value.applyAsDouble(number)));
    return Collections.unmodifiableMap(values);
  }

  static ModelException unknown(
      String kind, String name, Collection<String> known, Collection<String> alsoKnown) {
    return new ModelException(
        "there is no "
            + kind
            + " '"
            + name
            + "'."
            + Spelling.suggestion(
                name, Stream.concat(known.stream(), alsoKnown.stream()).toList()));
  }
}
