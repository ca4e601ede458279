package org.krylovqp.modeling;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.algebra.DataFunctions;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.DenseBlock;
import org.krylovqp.modeling.array.Gaps;
import org.krylovqp.modeling.array.Shape;
import org.krylovqp.modeling.compile.Compilation;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.declaration.ModelPrinter;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.modeling.graph.NonFiniteTracer;
import org.krylovqp.modeling.solve.IncrementalSolver;
import org.krylovqp.solver.ProgressListener;
import org.krylovqp.solver.Settings;

/**
 * A convex optimization problem: variables, parameters, constraints and an objective.
 *
 * <pre>{@code
 * Model model = new Model("portfolio");
 * VariableVector w = model.vector("w", assets).between(0, 0.6);
 * Parameter aversion = model.parameter("aversion", 2.0);
 * Constraint budget = model.require("budget", w.sum().equalTo(1));
 * model.maximize(dot(returns, w).minus(quadForm(w, covariance).times(aversion)));
 * double[] weights = model.solve().value(w);
 * }</pre>
 *
 * <p>A model may be changed and solved again; each solve starts from the one before and redoes only
 * what the change requires. Any text is a name. Variables, parameters and named expressions share
 * one set of names, and constraints have their own. Mistakes are reported by {@link
 * ModelException}. A model is for one thread at a time; separate models share nothing.
 */
public final class Model {
  private final String name;
  private final Declarations declarations = new Declarations();
  private final IncrementalSolver solver = new IncrementalSolver(declarations);

  /** Creates an empty model. */
  public Model() {
    this("model");
  }

  /** Creates an empty model with a name. */
  public Model(String name) {
    this.name = name;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Declares a scalar variable. */
  public Variable variable(String name) {
    return new Variable(declarations.addVariable(name, Shape.SCALAR));
  }

  /** Declares a vector of variables, indexed from 0. */
  public VariableVector vector(String name, int size) {
    return vector(name, Labels.ofSize(size));
  }

  /** Declares a variable for each label. */
  public VariableVector vector(String name, Labels labels) {
    return new VariableVector(declarations.addVariable(name, Shape.of(labels)));
  }

  /** Declares a variable for each label. */
  public VariableVector vector(String name, List<String> labels) {
    return vector(name, Labels.of(labels));
  }

  /** Declares a variable for each of any distinct objects, which {@link Labels} describes. */
  public VariableVector vector(String name, Collection<?> labels) {
    return vector(name, Labels.of(labels));
  }

  /** Declares a matrix of variables, indexed from 0. */
  public VariableMatrix matrix(String name, int rows, int columns) {
    return matrix(name, Labels.ofSize(rows), Labels.ofSize(columns));
  }

  /** Declares a variable for each pair of labels. */
  public VariableMatrix matrix(String name, Labels rows, Labels columns) {
    return new VariableMatrix(declarations.addVariable(name, Shape.of(rows, columns)));
  }

  /** Declares a variable for each pair of objects, one from each collection. */
  public VariableMatrix matrix(String name, Collection<?> rows, Collection<?> columns) {
    return matrix(name, Labels.of(rows), Labels.of(columns));
  }

  /**
   * Declares a symmetric matrix of variables, indexed from 0. Mirrored entries are one variable.
   */
  public VariableMatrix symmetric(String name, int order) {
    return symmetric(name, Labels.ofSize(order));
  }

  /** Declares a symmetric matrix of variables, whose rows and columns have the same labels. */
  public VariableMatrix symmetric(String name, Labels labels) {
    return new VariableMatrix(declarations.addSymmetric(name, labels, false));
  }

  /** Declares a symmetric matrix of variables that is positive semidefinite, indexed from 0. */
  public VariableMatrix psd(String name, int order) {
    return psd(name, Labels.ofSize(order));
  }

  /**
   * Declares a symmetric matrix of variables that is positive semidefinite. A conflict calls that
   * requirement {@code name.psd}.
   */
  public VariableMatrix psd(String name, Labels labels) {
    return new VariableMatrix(declarations.addSymmetric(name, labels, true));
  }

  /** Declares variables with any number of indices. */
  public VariableArray array(String name, Labels... axes) {
    return new VariableArray(declarations.addVariable(name, Shape.of(axes)));
  }

  /** Declares a number that can be changed between solves. */
  public Parameter parameter(String name, double value) {
    return new Parameter(declarations.addParameter(name, Tensor.of(value)));
  }

  /** Declares a vector that can be changed between solves. */
  public ParameterVector parameter(String name, double[] value) {
    return new ParameterVector(declarations.addParameter(name, NumberArray.of(value).tensor()));
  }

  /** Declares a matrix, given by rows, that can be changed between solves. */
  public ParameterMatrix parameter(String name, double[][] value) {
    return new ParameterMatrix(declarations.addParameter(name, NumberArray.of(value).tensor()));
  }

  /** Declares a dense or sparse matrix that can be changed between solves. */
  public ParameterMatrix parameter(String name, DMatrix value) {
    return new ParameterMatrix(declarations.addParameter(name, NumberArray.of(value).tensor()));
  }

  /**
   * Declares a parameter of any shape, with the labels of its definition. If that holds other
   * parameters, this one follows them until it is set itself.
   */
  public ParameterArray parameter(String name, Shaped<?> definition) {
    return new ParameterArray(declarations.addParameter(name, definition.tensor));
  }

  /**
   * Names an expression, so that solutions report its value. Unless the objective or a constraint
   * uses it, it may be any function of the answer, such as a ratio or a {@link Functions#dual
   * dual}.
   */
  public <E extends Shaped<E>> E let(String name, Shaped<E> expression) {
    return expression.wrap(declarations.addExpression(name, expression.tensor));
  }

  /** Adds a constraint that is known by its number, or by its line if it has a place. */
  public Constraint require(Relation relation) {
    return require(declarations.nextConstraintName(), relation);
  }

  /** Adds a constraint. It must be linear, or keep a convex function below a concave one. */
  public Constraint require(String name, Relation relation) {
    return new Constraint(declarations.addConstraint(name, relation.comparison));
  }

  /** Adds a constraint for each number from {@code first} to {@code last} inclusive. */
  public ConstraintFamily requireEach(
      String name, int first, int last, IntFunction<Relation> relation) {
    return requireEach(
        name, Labels.range(first, last).members(), index -> relation.apply((Integer) index));
  }

  /** Adds a constraint for each of any distinct objects, which become the constraints' indices. */
  public <T> ConstraintFamily requireEach(
      String name, Iterable<T> indices, Function<? super T, Relation> relation) {
    ConstraintFamily family = family(name);
    try {
      indices.forEach(index -> family.add(relation.apply(index), index));
    } catch (RuntimeException failure) {
      remove(family);
      throw failure;
    }
    return family;
  }

  /** Adds a family of constraints that is empty at first, for indices of any kind and number. */
  public ConstraintFamily family(String name) {
    return new ConstraintFamily(declarations.addFamily(name));
  }

  /** Takes a constraint, or a whole family, out of the model. */
  public void remove(Constraint constraint) {
    declarations.remove(constraint.rows);
  }

  /** Sets the objective to a convex one. A model without an objective seeks any feasible point. */
  public void minimize(Expression objective) {
    declarations.setGoal(objective.tensor, false);
  }

  /** Sets the objective to a concave one. */
  public void maximize(Expression objective) {
    declarations.setGoal(objective.tensor, true);
  }

  /**
   * Says where in a source text the variables, parameters, constraints and objective that are
   * declared from now on stand, so that errors can point there; null for nowhere.
   */
  @SuppressWarnings("exports") // users need not have the nullness annotations
  public Model at(@Nullable SourceLocation location) {
    declarations.locate(location);
    return this;
  }

  /**
   * Adds a warning of a front end's own to {@linkplain Solution#warnings() those that are
   * reported}.
   */
  public void warn(Diagnostic warning) {
    declarations.warn(warning);
  }

  /**
   * Notes that the present value of some data has been built into the model, for example as a size
   * or an exponent. A {@link Derivative} that would move it is then NaN, where it would otherwise
   * miss that effect.
   */
  public void shapedBy(Shaped<?> data) {
    DataFunctions.requireData(data.tensor, "this");
    declarations.addShapingData(data.tensor);
  }

  /** Returns the variables by name, in the order of their declaration. */
  public Map<String, VariableArray> variables() {
    return wrapAll(declarations.variables(), VariableArray::new);
  }

  /** Returns the parameters by name, in the order of their declaration. */
  public Map<String, ParameterArray> parameters() {
    return wrapAll(declarations.parameters(), ParameterArray::new);
  }

  /** Returns the named expressions, in the order of their declaration. */
  public Map<String, ArrayExpression> expressions() {
    return wrapAll(declarations.expressions(), ArrayExpression::new);
  }

  /** Returns the constraints by name, in the order of their declaration. */
  public Map<String, Constraint> constraints() {
    return wrapAll(declarations.constraints(), Constraint::new);
  }

  /** Returns the value of data under the parameters as they are now, and refuses NaN. */
  public NumberArray evaluate(Shaped<?> data) {
    Tensor tensor = data.tensor;
    DataFunctions.requireData(tensor, "this");
    Evaluator evaluator = declarations.evaluator();
    Block block =
        tensor.rank() == 0
            ? DenseBlock.of(evaluator.number(tensor.entry(0)))
            : evaluator.block(tensor.array());
    for (int row = 0; row < block.rows(); row++) {
      for (int k = block.start(row); k < block.start(row + 1); k++) {
        if (Double.isNaN(block.value(k))) {
          throw new NonFiniteTracer(evaluator)
              .explain(tensor.array().element(row, block.column(row, k)), "its value is needed");
        }
      }
    }
    return new NumberArray(tensor.shape(), block, Gaps.NONE);
  }

  /**
   * Returns what an entry of data holds in the place of a number. The result is absent for a
   * number, the empty text for an empty cell or a NaN that was given as such, and otherwise the
   * {@linkplain NumberArray#withTexts text of the cell}.
   *
   * @throws ModelException if the entry is NaN because a calculation has no result
   */
  public Optional<String> text(Expression cell) {
    DataFunctions.requireData(cell.tensor, "this");
    return new NonFiniteTracer(declarations.evaluator()).text(cell.tensor.entry(0));
  }

  /**
   * Returns the canonical form, without solving.
   *
   * @throws ModelException if the model is not convex, or uses a number that is not finite
   */
  public CompiledModel compile() {
    Compilation compilation = solver.compile();
    return new CompiledModel(compilation.problem(), compilation.layout(), compilation.constant());
  }

  /** Solves with the default settings. */
  public Solution solve() {
    return solve(Settings.defaults());
  }

  /**
   * Solves. Interrupting the thread stops the solve.
   *
   * @throws ModelException if the model is not convex, or uses a number that is not finite
   */
  public Solution solve(Settings settings) {
    return new Solution(declarations, solver.solve(settings, null));
  }

  /** Solves, and reports to a listener that can stop the solve. */
  public Solution solve(Settings settings, ProgressListener listener) {
    return new Solution(declarations, solver.solve(settings, listener));
  }

  /** Makes the next solve start from scratch: it keeps the compiled form and nothing else. */
  public void coldStart() {
    solver.coldStart();
  }

  /**
   * Returns the point from which the next solve starts. Changing it compiles the model if need be.
   */
  public Start start() {
    return new Start(solver::guess);
  }

  /**
   * Sets up for a loop in which only the given parameters change, and whose steps allocate nothing.
   * The scaling is chosen now, so the parameters should have values of their usual size.
   *
   * @throws ModelException if the model has cones or integers, or if one of the parameters reaches
   *     more than costs, bounds and right-hand sides
   */
  public InPlaceModel inPlace(Settings settings, Shaped<?>... changing) {
    return new InPlaceModel(declarations, solver, settings, changing);
  }

  /** Returns how often the model has been compiled. New numbers that are patched in don't count. */
  public long compilations() {
    return solver.compilations();
  }

  /** Returns the model as mathematics. Long sums and large families are shortened. */
  @Override
  public String toString() {
    return ModelPrinter.print(declarations);
  }

  private static <T, R> Map<String, R> wrapAll(Map<String, T> declared, Function<T, R> wrap) {
    Map<String, R> wrapped = new LinkedHashMap<>();
    declared.forEach((key, value) -> wrapped.put(key, wrap.apply(value)));
    return Collections.unmodifiableMap(wrapped);
  }
}
