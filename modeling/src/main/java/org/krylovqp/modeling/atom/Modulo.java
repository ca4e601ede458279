package org.krylovqp.modeling.atom;

/** The remainder of a division that rounds down, which has the sign of the divisor. */
public record Modulo() implements BinaryFunction {
  @Override
  public String symbol() {
    return "mod";
  }

  @Override
  public double value(double a, double b) {
    double remainder = a % b;
    return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder + 0.0;
  }

  @Override
  public double slope(int argument, double a, double b) {
    return a % b == 0 ? Double.NaN : argument == 0 ? 1 : -Math.floor(a / b);
  }
}
