package org.krylovqp.modeling.atom;

import java.util.List;

/** A quadratic that is a sum of squares, divided by a positive number. It is 0 where the sum is. */
public record QuadOverLin() implements Atom.Conic, BinaryFunction {
  @Override
  public String symbol() {
    return "quad_over_lin";
  }

  @Override
  public double value(double squares, double y) {
    if (!(y >= 0)) {
      return Double.NaN;
    }
    return squares == 0 ? 0 : squares / y;
  }

  @Override
  public double slope(int argument, double squares, double y) {
    return argument == 0 ? 1 / y : -value(squares, y) / y;
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.NONNEGATIVE;
  }

  @Override
  public Curvature curvature() {
    return Curvature.CONVEX;
  }

  @Override
  public Monotonicity monotonicity(int argument) {
    return argument == 0 ? Monotonicity.INCREASING : Monotonicity.DECREASING;
  }

  @Override
  public Domain domain(int argument) {
    return Domain.NONNEGATIVE;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    form.requireSquaresAtMost(form.rootsOfSquares(0), form.value(), form.argument(1));
  }
}
