package org.krylovqp.modeling.graph;

import java.util.Arrays;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.atom.ArrayFunction;

/** The sum of an array's entries. */
public record Sum() implements ArrayFunction {
  @Override
  public String symbol() {
    return "sum";
  }

  @Override
  public double value(Block entries) {
    return entries.reduce(0, Double::sum);
  }

  @Override
  public double[] slopes(Block entries) {
    return Arrays.stream(entries.toArray()).map(x -> 1).toArray();
  }
}
