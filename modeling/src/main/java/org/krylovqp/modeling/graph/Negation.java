package org.krylovqp.modeling.graph;

import org.krylovqp.modeling.atom.UnaryFunction;

/** The unary minus. */
public record Negation() implements UnaryFunction {
  @Override
  public String symbol() {
    return "-";
  }

  @Override
  public double value(double x) {
    return 0 - x;
  }

  @Override
  public double slope(double x) {
    return -1;
  }
}
