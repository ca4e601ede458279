package org.krylovqp.modeling;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Shape;
import org.krylovqp.modeling.compile.Compilation;
import org.krylovqp.modeling.compile.InPlaceForm;
import org.krylovqp.modeling.compile.Layout;
import org.krylovqp.modeling.compile.NamedPoint;
import org.krylovqp.modeling.compile.Numbering;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.solve.IncrementalSolver;
import org.krylovqp.solver.CanonicalProblem;
import org.krylovqp.solver.InPlaceSolver;
import org.krylovqp.solver.Settings;
import org.krylovqp.solver.Status;

/**
 * Solves a linear or quadratic model again and again while some of its parameters change, as a
 * controller does. A step allocates nothing, with the exceptions that {@link InPlaceSolver} has.
 *
 * <pre>{@code
 * InPlaceModel loop = model.inPlace(Settings.defaults(), measured);
 * while (running) {
 *   loop.set(measured, state);
 *   if (loop.solve() == Status.OPTIMAL) {
 *     loop.read(force, plan);
 *   }
 * }
 * }</pre>
 *
 * <p>This is a copy of the model as it was at the set-up, and neither sees the other's later
 * changes. Each of its changing parameters keeps its value until it is set here. Arrays hold the
 * entries in order, a matrix row after row. It is for one thread at a time.
 */
public final class InPlaceModel {
  private final Layout layout;
  private final InPlaceForm form;
  private final InPlaceSolver solver;
  private final NamedPoint answer;
  private final NamedPoint guess;
  private final Start start = new Start(this::guess);
  private final double[] scalar = new double[1];
  private boolean guessed;
  private @Nullable Status status;
  private double objective;

  InPlaceModel(
      Declarations model, IncrementalSolver compiler, Settings settings, Shaped<?>[] changing) {
    List<ArrayNode.Settable> parameters =
        Arrays.stream(changing).map(InPlaceModel::parameterOf).distinct().toList();
    parameters.forEach(parameter -> parameter.symbol.requireOwner(model));
    Compilation compiled = compiler.compileApart(InPlaceForm.bitsOf(parameters));
    CanonicalProblem problem = compiled.problem();
    boolean discrete = problem.integers().length > 0;
    if (discrete || !problem.cones().isEmpty()) {
      throw new ModelException(
          "only a continuous linear or quadratic program can be solved in place, but this model has %s. Use Model.solve."
              .formatted(discrete ? "integer variables" : "cones"));
    }
    layout = compiled.layout();
    form = new InPlaceForm(compiled, model.evaluator(), parameters);
    solver = new InPlaceSolver(problem, settings);
    answer = new NamedPoint(compiled);
    guess = new NamedPoint(compiled);
  }

  private static ArrayNode.Settable parameterOf(Shaped<?> handle) {
    return handle.wholeParameter("can change in place");
  }

  /** Sets a parameter of one number. */
  public void set(Shaped<?> parameter, double value) {
    scalar[0] = value;
    set(parameter, scalar);
  }

  /** Sets all the entries of a parameter. */
  public void set(Shaped<?> parameter, double[] values) {
    ArrayNode.Settable target = parameterOf(parameter);
    requireLength(parameter.tensor, values);
    requireNumbers(target, 0, values);
    form.set(target, 0, values);
  }

  /** Sets a matrix from its rows. */
  public void set(Shaped<?> parameter, double[][] rows) {
    ArrayNode.Settable target = parameterOf(parameter);
    Shape shape = parameter.tensor.shape();
    boolean fits = shape.rank() == 2 && rows.length == shape.rows();
    for (int i = 0; fits && i < rows.length; i++) {
      fits = rows[i].length == shape.columns();
      if (fits) {
        requireNumbers(target, i * shape.columns(), rows[i]);
      }
    }
    if (!fits) {
      throw new ModelException(parameter.tensor.describe() + ", and these rows do not fit it.");
    }
    for (int i = 0; i < rows.length; i++) {
      form.set(target, i * shape.columns(), rows[i]);
    }
  }

  /** Returns the point from which the next solve or step starts. */
  public Start start() {
    return start;
  }

  private NamedPoint guess() {
    guessed = true;
    return guess;
  }

  /**
   * Solves to the tolerance, as {@link InPlaceSolver#solve} does.
   *
   * @throws ModelException if the parameters make a cost or a limit unusable, or change the form of
   *     the model. The loop can go on with other values.
   */
  public Status solve() {
    prepare();
    Status found = solver.solve();
    return keep(found, found == Status.OPTIMAL);
  }

  /**
   * Makes a step of bounded time, as {@link InPlaceSolver#step} does. Its best iterate can be read
   * even if it is not optimal, and may then violate bounds and constraints.
   */
  public Status step(int maxIterations) {
    prepare();
    return keep(solver.step(maxIterations), Double.isFinite(solver.objective()));
  }

  private void prepare() {
    status = null;
    form.update(solver);
    if (guessed) {
      solver.warmStart(guess.x, guess.y);
      guessed = false;
    }
  }

  private Status keep(Status found, boolean startsNext) {
    solver.readX(answer.x);
    solver.readY(answer.y);
    if (startsNext) {
      guess.carry(layout, answer.x, answer.y);
    }
    double minimized = solver.objective() + form.constant();
    objective = layout.goal().maximize() ? 0 - minimized : minimized;
    status = found;
    return found;
  }

  /** Returns the value of one variable. */
  public double value(Expression variable) {
    read(variable, scalar);
    return scalar[0];
  }

  /**
   * Copies the values of variables, or of a part of them such as a column. Taking a part allocates,
   * so do that before the loop.
   *
   * @throws IllegalStateException unless the last solve or step was optimal or reached a limit. The
   *     same holds for all that is read from an answer.
   */
  public void read(Shaped<?> variables, double[] values) {
    requireAnswer();
    requireLength(variables.tensor, values);
    for (int k = 0; k < values.length; k++) {
      values[k] = answer.x[answer.column(variables.tensor, k)];
    }
  }

  /** Copies the duals of variables' bounds. */
  public void readReducedCosts(Shaped<?> variables, double[] values) {
    requireAnswer();
    requireLength(variables.tensor, values);
    for (int k = 0; k < values.length; k++) {
      values[k] = answer.dual(answer.column(variables.tensor, k));
    }
  }

  /** Copies the duals of a constraint's rows. */
  public void readDuals(Constraint constraint, double[] values) {
    requireAnswer();
    Numbering.Span rows = answer.rowsOf(constraint.rows);
    if (values.length != rows.count()) {
      throw new ModelException(
          "constraint '%s' has %d rows, but the array has length %d."
              .formatted(constraint.name(), rows.count(), values.length));
    }
    for (int k = 0; k < values.length; k++) {
      values[k] = answer.dual(rows.first() + k);
    }
  }

  /** Copies the four residuals in their order: primal, row, dual and gap. */
  public void readResiduals(double[] four) {
    requireAnswer();
    solver.readResiduals(four);
  }

  /** Returns the objective of the compiled problem, with the model's sign and constant. */
  public double objective() {
    requireAnswer();
    return objective;
  }

  /** Returns the iterations of the last solve or step. */
  public int iterations() {
    return solver.iterations();
  }

  private void requireAnswer() {
    if (status == null) {
      throw new IllegalStateException("there is no answer to read. Call solve or step first.");
    } else if (status != Status.OPTIMAL
        && status != Status.ITERATION_LIMIT
        && status != Status.TIME_LIMIT) {
      throw new IllegalStateException("there is no answer to read, since the status is " + status);
    }
  }

  private static void requireLength(Tensor tensor, double[] values) {
    if (values.length != tensor.shape().size()) {
      throw new ModelException(
          "%s, but the array has length %d.".formatted(tensor.describe(), values.length));
    }
  }

  private static void requireNumbers(ArrayNode.Settable parameter, int first, double[] values) {
    for (int k = 0; k < values.length; k++) {
      if (Double.isNaN(values[k])) {
        throw new ModelException(
            "'%s' cannot be set to NaN.".formatted(parameter.symbol.entryName((long) first + k)));
      }
    }
  }
}
