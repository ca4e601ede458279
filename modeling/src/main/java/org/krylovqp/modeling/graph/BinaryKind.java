package org.krylovqp.modeling.graph;

import org.krylovqp.modeling.atom.BinaryFunction;

/** The arithmetic operators. */
public enum BinaryKind implements BinaryFunction {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  POWER("^");

  private final String symbol;

  BinaryKind(String symbol) {
    this.symbol = symbol;
  }

  @Override
  public String symbol() {
    return symbol;
  }

  @Override
  public double value(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> StrictMath.pow(a, b);
    };
  }

  @Override
  public double slope(int argument, double a, double b) {
    boolean first = argument == 0;
    return switch (this) {
      case ADD -> 1;
      case SUBTRACT -> first ? 1 : -1;
      case MULTIPLY -> first ? b : a;
      case DIVIDE -> first ? 1 / b : -a / b / b;
      case POWER -> {
        double factor = first ? b : value(a, b);
        yield factor == 0 ? 0 : factor * (first ? value(a, b - 1) : StrictMath.log(a));
      }
    };
  }

  public Formula formula(Formula a, Formula b) {
    String spaced = " " + symbol + " ";
    return switch (this) {
      case ADD -> Formula.infix(a, spaced, b, Formula.SUM, Formula.SUM);
      case SUBTRACT -> Formula.infix(a, spaced, b, Formula.SUM, Formula.PRODUCT);
      case MULTIPLY, DIVIDE -> Formula.infix(a, spaced, b, Formula.PRODUCT, Formula.SIGNED);
      case POWER -> Formula.power(a, b);
    };
  }
}
