package org.krylovqp.modeling.declaration;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.Diagnostic;
import org.krylovqp.modeling.Labels;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.SourceLocation;
import org.krylovqp.modeling.algebra.DataFunctions;
import org.krylovqp.modeling.algebra.MatrixAtoms;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Shape;
import org.krylovqp.modeling.graph.Answer;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.modeling.graph.ExpressionErrors;
import org.krylovqp.modeling.graph.Formula;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.graph.Symbol;

/** Everything that a model holds. The instance also stands for the model in its symbols. */
public final class Declarations {
  private final Map<String, VariableSet> variables = new LinkedHashMap<>();
  private final Map<String, ParameterSet> parameters = new LinkedHashMap<>();
  private final Map<String, Tensor> expressions = new LinkedHashMap<>();
  private final Map<String, ConstraintSet> constraints = new LinkedHashMap<>();
  private final List<Optional<Block>> assigned = new ArrayList<>();
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();
  private final List<Tensor> shapingData = new ArrayList<>();
  private Goal goal = Goal.NONE;
  private @Nullable SourceLocation location;
  private @Nullable Evaluator evaluator;
  private int columnCount;
  private long revision;
  private long changedParameters;

  /** Sets the place of the declarations that follow. */
  public void locate(@Nullable SourceLocation place) {
    location = place;
  }

  public VariableSet addVariable(String name, Shape shape) {
    return addVariable(name, shape, false, false);
  }

  public VariableSet addSymmetric(String name, Labels axis, boolean semidefinite) {
    if (semidefinite) {
      MatrixAtoms.requireOrder(axis.size(), "'" + name + "'");
    }
    return addVariable(name, Shape.of(axis, axis), true, semidefinite);
  }

  private VariableSet addVariable(
      String name, Shape shape, boolean symmetric, boolean semidefinite) {
    requireFree(name);
    VariableSet set =
        new VariableSet(
            this, new Symbol(this, name, shape, columnCount, location, symmetric), semidefinite);
    variables.put(name, set);
    columnCount += set.symbol().columnCount();
    revise();
    return set;
  }

  public ParameterSet addParameter(String name, Tensor definition) {
    requireFree(name);
    DataFunctions.requireData(definition, "the value of parameter '" + name + "'");
    ParameterSet set =
        new ParameterSet(
            this,
            new Symbol(this, name, definition.shape(), assigned.size(), location, false),
            definition);
    parameters.put(name, set);
    assigned.add(Optional.empty());
    return set;
  }

  public Tensor addExpression(String name, Tensor expression) {
    requireFree(name);
    expressions.put(name, expression);
    revise();
    return expression.writtenAs(Formula.text(name));
  }

  public ConstraintSet addFamily(String name) {
    if (constraints.containsKey(name)) {
      throw new ModelException(
          "there is already a constraint '" + name + "'. Give each one its own name.");
    }
    ConstraintSet set = new ConstraintSet(this, name, location);
    constraints.put(name, set);
    revise();
    return set;
  }

  public ConstraintSet addConstraint(String name, Comparison comparison) {
    ConstraintSet.requireCompilable(comparison);
    ConstraintSet set = addFamily(name);
    set.add(List.of(), comparison);
    return set;
  }

  /** A name for a constraint that has none: its line, or else its number. */
  public String nextConstraintName() {
    String base =
        location != null ? "line " + location.line() : "constraint " + (constraints.size() + 1);
    if (!constraints.containsKey(base)) {
      return base;
    }
    String name = location != null ? base + ":" + location.column() : base;
    for (int repeat = 2; constraints.containsKey(name); repeat++) {
      name = base + "." + repeat;
    }
    return name;
  }

  public void remove(ConstraintSet constraint) {
    if (!constraints.remove(constraint.name(), constraint)) {
      throw new ModelException(
          "constraint '"
              + constraint.name()
              + "' is not in this model: it was removed, or belongs to another.");
    }
    revise();
  }

  public void setGoal(Tensor objective, boolean maximize) {
    ScalarNode scalar = objective.scalar("the objective must be a scalar");
    try {
      ExpressionErrors.requireCompilable(scalar);
    } catch (ModelException refusal) {
      throw refusal.orAt(location);
    }
    goal = new Goal(scalar, maximize, location);
    revise();
  }

  public void warn(Diagnostic warning) {
    if (warnings.add(warning)) {
      revise();
    }
  }

  public void addShapingData(Tensor data) {
    if (data.node().parameters() != 0) {
      shapingData.add(data);
    }
  }

  /** The data whose numbers have been built into the model, where no derivative can follow them. */
  public List<Tensor> shapingData() {
    return Collections.unmodifiableList(shapingData);
  }

  public Collection<Diagnostic> warnings() {
    return Collections.unmodifiableSet(warnings);
  }

  public Map<String, VariableSet> variables() {
    return Collections.unmodifiableMap(variables);
  }

  public Map<String, ParameterSet> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  public Map<String, Tensor> expressions() {
    return Collections.unmodifiableMap(expressions);
  }

  public Map<String, ConstraintSet> constraints() {
    return Collections.unmodifiableMap(constraints);
  }

  /** What to add to the refusal of a product, which in a model with integers is often a switch. */
  public String adviceOnProducts() {
    return variables.values().stream().allMatch(VariableSet::isContinuous)
        ? ""
        : " In place of a binary z times x, take a new variable y with y == x if z == 1, and y == 0 if z == 0.";
  }

  public Goal goal() {
    return goal;
  }

  /** The number of scalar variables. */
  public int columnCount() {
    return columnCount;
  }

  /** A number that changes with everything but the values of parameters. */
  public long revision() {
    return revision;
  }

  /** The bits of the parameters that were set since the last call. */
  public long takeChangedParameters() {
    long changed = changedParameters;
    changedParameters = 0;
    return changed;
  }

  /** Evaluates data with the parameters as they are; not to be kept beyond their next change. */
  public Evaluator evaluator() {
    if (evaluator == null) {
      evaluator = new Evaluator(this, assigned, null);
    }
    return evaluator;
  }

  /** Evaluates with the parameters as they are now, whatever becomes of them. */
  public Evaluator evaluatorAt(@Nullable Answer answer) {
    return new Evaluator(this, List.copyOf(assigned), answer);
  }

  void assign(Symbol parameter, Block value) {
    assigned.set(parameter.offset(), Optional.of(value));
    changedParameters |= ArrayNode.Settable.bitOf(parameter);
    evaluator = null;
  }

  void revise() {
    revision++;
  }

  private void requireFree(String name) {
    if (variables.containsKey(name)
        || parameters.containsKey(name)
        || expressions.containsKey(name)) {
      throw new ModelException(
          "the name '" + name + "' is already taken in this model. Choose another.");
    }
  }
}
