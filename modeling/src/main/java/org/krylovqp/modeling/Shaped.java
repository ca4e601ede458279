package org.krylovqp.modeling;

import java.util.List;
import org.krylovqp.modeling.algebra.Elementwise;
import org.krylovqp.modeling.algebra.Reductions;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.atom.BinaryFunction;
import org.krylovqp.modeling.atom.Square;
import org.krylovqp.modeling.atom.UnaryFunction;
import org.krylovqp.modeling.declaration.Comparison;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.BinaryKind;
import org.krylovqp.modeling.graph.Negation;
import org.krylovqp.modeling.graph.Node;
import org.krylovqp.modeling.graph.ScalarNode;

/**
 * What expressions of every shape can do. Expressions are immutable, and each operation on a scalar
 * takes constant time, so a sum of n terms costs O(n) however it is written.
 *
 * @param <E> the kind of expression that has the same shape
 */
public abstract sealed class Shaped<E extends Shaped<E>>
    permits Expression, VectorExpression, MatrixExpression, ArrayExpression {
  final Tensor tensor;

  Shaped(Tensor tensor) {
    this.tensor = tensor;
  }

  abstract E wrap(Tensor result);

  /** The parameter that this is. A refusal says that only such a one does something. */
  final ArrayNode.Settable wholeParameter(String does) {
    Node node = tensor.node();
    if (node instanceof ScalarNode.Element element) {
      node = element.array;
    }
    if (node instanceof ArrayNode.Settable parameter
        && parameter.symbol.shape().count() == tensor.shape().count()) {
      return parameter;
    }
    throw new ModelException(
        "only a whole parameter %s, and %s is none.".formatted(does, tensor.formula().brief()));
  }

  final E combine(BinaryFunction function, Shaped<?> other) {
    return wrap(Elementwise.combine(function, tensor, other.tensor));
  }

  final E map(UnaryFunction function) {
    return wrap(Elementwise.map(function, tensor));
  }

  /** Returns the labels of each axis; none for a scalar. */
  public final List<Labels> axes() {
    return tensor.shape().axes();
  }

  /** Returns whether the expression holds no variable. */
  public final boolean isData() {
    return tensor.isData();
  }

  /** Returns the same expression as one whose shape is checked only at run time. */
  public final ArrayExpression asArray() {
    return new ArrayExpression(tensor);
  }

  /** Adds a number to each entry. */
  public final E plus(double number) {
    return plus(Expression.of(number));
  }

  /** Adds a scalar to each entry. */
  public final E plus(Expression scalar) {
    return combine(BinaryKind.ADD, scalar);
  }

  /** Subtracts a number from each entry. */
  public final E minus(double number) {
    return minus(Expression.of(number));
  }

  /** Subtracts a scalar from each entry. */
  public final E minus(Expression scalar) {
    return combine(BinaryKind.SUBTRACT, scalar);
  }

  /** Multiplies each entry by a number. */
  public final E times(double number) {
    return wrap(Elementwise.combine(BinaryKind.MULTIPLY, Tensor.of(number), tensor));
  }

  /** Multiplies each entry by a scalar. */
  public final E times(Expression scalar) {
    return combine(BinaryKind.MULTIPLY, scalar);
  }

  /** Divides each entry by a number. */
  public final E dividedBy(double number) {
    return dividedBy(Expression.of(number));
  }

  /**
   * Divides each entry by a scalar. If that holds variables, their bounds must fix its sign, and
   * the entry must be data or a sum of squares.
   */
  public final E dividedBy(Expression scalar) {
    return combine(BinaryKind.DIVIDE, scalar);
  }

  /** Changes the sign of each entry. */
  public final E negate() {
    return map(new Negation());
  }

  /** Squares each entry. */
  public final E squared() {
    return map(new Square());
  }

  /**
   * Raises each entry to a power. A fractional one keeps variables nonnegative. An odd or negative
   * whole one needs bounds that fix their sign.
   */
  public final E power(double exponent) {
    return power(Expression.of(exponent));
  }

  /** Raises each entry of data to a power that may hold parameters or variables. */
  public final E power(Expression exponent) {
    return combine(BinaryKind.POWER, exponent);
  }

  /** Returns the sum of all entries. */
  public final Expression sum() {
    return new Expression(Reductions.sum(tensor));
  }

  /** States that each entry is at most a number. */
  public final Relation atMost(double limit) {
    return atMost(Expression.of(limit));
  }

  /** States that each entry is at most a scalar. */
  public final Relation atMost(Expression limit) {
    return Relation.atMost(this, limit);
  }

  /** States that each entry is at least a number. */
  public final Relation atLeast(double limit) {
    return atLeast(Expression.of(limit));
  }

  /** States that each entry is at least a scalar. */
  public final Relation atLeast(Expression limit) {
    return Relation.atLeast(this, limit);
  }

  /** States that each entry equals a number. */
  public final Relation equalTo(double value) {
    return equalTo(Expression.of(value));
  }

  /** States that each entry equals a scalar. */
  public final Relation equalTo(Expression value) {
    return Relation.equal(this, value);
  }

  /** States that each entry lies between two numbers. */
  public final Relation within(double lower, double upper) {
    return within(Expression.of(lower), Expression.of(upper));
  }

  /** States that each entry lies between two limits, each a scalar or of this shape. */
  public final Relation within(Shaped<?> lower, Shaped<?> upper) {
    return new Relation(Comparison.within(lower.tensor, tensor, upper.tensor));
  }

  /** Returns the expression as the .qp language writes it, shortened if it is long. */
  @Override
  public final String toString() {
    return tensor.formula().full();
  }

  /** An int means the member of an axis of numbers, and the position on an axis of texts. */
  final Object memberOf(int axis, int index) {
    Labels labels = axes().get(axis);
    return labels.isText() && index >= 0 && index < labels.size() ? labels.get(index) : index;
  }
}
