package org.krylovqp.modeling;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Gaps;
import org.krylovqp.modeling.array.Shape;
import org.krylovqp.modeling.compile.Layout;
import org.krylovqp.modeling.declaration.ParameterSet;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.Formula;
import org.krylovqp.modeling.solve.Differentiation;
import org.krylovqp.modeling.solve.ParameterEntry;
import org.krylovqp.modeling.solve.ReverseMode;

/**
 * The derivative of one function of a {@link Solution} with respect to each entry of some
 * parameters. Each is the number that a {@link Derivative} would give, NaN included. The entries
 * that a sparse matrix does not store are left out, and read as 0.
 */
public final class Gradient {
  private static final String OBJECTIVE = "objective";
  private static final String HAS_A_GRADIENT = "can be named for a gradient";

  private final ReverseMode gradient;

  Gradient(Differentiation solution, Tensor function, Shaped<?>[] parameters) {
    Stream<ArrayNode.Settable> wanted =
        parameters.length == 0
            ? solution.model().parameters().values().stream().map(ParameterSet::node)
            : Arrays.stream(parameters).map(each -> each.wholeParameter(HAS_A_GRADIENT));
    gradient =
        solution.reverse(function.formula().brief(), function.entry(0), wanted.distinct().toList());
  }

  /** The scalar that has a name. */
  static Tensor functionOf(String name, Layout layout) {
    Map<String, Tensor> declared = new LinkedHashMap<>(layout.numbering().expressions());
    layout.numbering().variables().forEach((key, set) -> declared.put(key, set.tensor()));
    declared.putIfAbsent(OBJECTIVE, Tensor.of(layout.goal().objective()));
    Formula quoted = Formula.text("'" + name + "'");
    for (Map.Entry<String, Tensor> each : declared.entrySet()) {
      Shape shape = each.getValue().shape();
      if (name.equals(each.getKey()) && shape.count() != 1) {
        throw new ModelException(
            "a gradient is that of one number, but '%s' is %s. Name one entry by its index."
                .formatted(name, shape.describe()));
      }
      for (int k = 0; name.startsWith(each.getKey()) && k < shape.size(); k++) {
        if (name.equals(each.getKey())
            || name.equals(Shape.entryName(each.getKey(), shape.indexOf(k)))) {
          return Tensor.of(each.getValue().entry(k), quoted);
        }
      }
    }
    throw Solution.unknown("variable or named expression", name, declared.keySet(), List.of());
  }

  /** Returns the derivative for a scalar parameter, or for one entry of an array of them. */
  public double get(Expression parameter) {
    ParameterEntry entry = ParameterEntry.of(parameter.tensor);
    return blockOf(entry.parameter()).get(entry.row(), entry.column());
  }

  /** Returns the derivatives for a vector, in the order of its labels. */
  public double[] get(ParameterVector parameter) {
    return arrayOf(parameter).toArray();
  }

  /** Returns the derivatives for a matrix, by rows. */
  public double[][] get(ParameterMatrix parameter) {
    return arrayOf(parameter).toRows();
  }

  /** Returns the derivatives for an array, with its labels. */
  public NumberArray get(ParameterArray parameter) {
    return arrayOf(parameter);
  }

  /** Returns all derivatives, by names such as {@code lambda} and {@code start[1]}, in order. */
  public Map<String, Double> entries() {
    return gradient.entries();
  }

  /** Returns why derivatives are NaN or hold on one side only, and whether integers were held. */
  public List<Diagnostic> warnings() {
    return gradient.warnings();
  }

  private NumberArray arrayOf(Shaped<?> parameter) {
    return new NumberArray(
        parameter.tensor.shape(), blockOf(parameter.wholeParameter(HAS_A_GRADIENT)), Gaps.NONE);
  }

  private Block blockOf(ArrayNode.Settable parameter) {
    Block block = gradient.blocks().get(parameter);
    if (block == null) {
      throw new ModelException(
          "this gradient is not with respect to '%s'. Pass that to gradient."
              .formatted(parameter.symbol.name()));
    }
    return block;
  }
}
