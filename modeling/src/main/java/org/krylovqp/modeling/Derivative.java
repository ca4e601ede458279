package org.krylovqp.modeling;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.krylovqp.modeling.algebra.Alignment;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Gaps;
import org.krylovqp.modeling.declaration.ParameterSet;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.solve.Differentiation;
import org.krylovqp.modeling.solve.ForwardMode;
import org.krylovqp.modeling.solve.ParameterEntry;

/**
 * How fast a {@link Solution} changes as one parameter grows, or as the parameters move along a
 * direction. Parameters that are defined by those follow them, and integers are held fixed.
 *
 * <p>What has no derivative, such as a variable whose optimal value is not unique, gets NaN. Where
 * a constraint is about to bind, the derivative is that of the side on which it does not. {@link
 * #warnings()} names both kinds of place.
 */
public final class Derivative {
  private final ForwardMode rates;

  private Derivative(ForwardMode rates) {
    this.rates = rates;
  }

  static Derivative of(Differentiation solution, ParameterEntry entry) {
    return new Derivative(solution.forward(entry));
  }

  static Derivative of(Differentiation solution, String name) {
    List<ParameterEntry> entries = solution.entries(name);
    if (entries.size() != 1) {
      throw new ModelException(
          "'%s' has %d entries. Name one by its index, or take a gradient."
              .formatted(name, entries.size()));
    }
    return of(solution, entries.get(0));
  }

  static Derivative along(Differentiation solution, Map<String, NumberArray> direction) {
    Map<ArrayNode.Settable, Block> blocks = new LinkedHashMap<>();
    // The order decides the last digits, and a map may have none of its own.
    new TreeMap<>(direction)
        .forEach(
            (name, rates) -> {
              ParameterSet parameter = ParameterEntry.parameter(solution.model(), name);
              Tensor aligned =
                  Alignment.to(parameter.tensor(), rates.tensor(), "move a parameter by");
              blocks.put(parameter.node(), solution.evaluate(aligned));
            });
    return new Derivative(solution.forward("this direction", blocks));
  }

  /** Returns the derivative of the objective. */
  public double objective() {
    return rates.objective();
  }

  /** Returns the derivative of a scalar, which may be any function of the answer. */
  public double of(Expression scalar) {
    return arrayOf(scalar.tensor).get();
  }

  /** Returns the derivative of a vector, in the order of its labels. */
  public double[] of(VectorExpression vector) {
    return arrayOf(vector.tensor).toArray();
  }

  /** Returns the derivative of a matrix, by rows. */
  public double[][] of(MatrixExpression matrix) {
    return arrayOf(matrix.tensor).toRows();
  }

  /** Returns the derivative of an array, with its labels. */
  public NumberArray of(ArrayExpression array) {
    return arrayOf(array.tensor);
  }

  /** Returns the derivative of each of {@link Solution#variables()}. */
  public Map<String, Double> variables() {
    return Solution.byName(rates.numbering().variableNumbers(), rates::variable);
  }

  /** Returns the derivative of each of {@link Solution#duals()}. */
  public Map<String, Double> duals() {
    return Solution.byName(rates.numbering().constraintNumbers(), rates::dual);
  }

  /** Returns the derivative of each of {@link Solution#expressions()}. */
  public Map<String, Double> expressions() {
    return Solution.entriesOfExpressions(rates.numbering(), rates::of);
  }

  /**
   * Returns why derivatives are NaN or hold on one side only, and whether integers were held. This
   * covers the variables, the duals, the named expressions and whatever has been asked for so far.
   */
  public List<Diagnostic> warnings() {
    return rates.warnings();
  }

  private NumberArray arrayOf(Tensor tensor) {
    return new NumberArray(tensor.shape(), rates.of(tensor), Gaps.NONE);
  }
}
