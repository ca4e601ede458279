package org.krylovqp.modeling.atom;

import java.util.List;

/** The absolute value. */
public record Abs() implements Atom.PiecewiseLinear, UnaryFunction {
  @Override
  public String symbol() {
    return "abs";
  }

  @Override
  public double value(double x) {
    return Math.abs(x);
  }

  @Override
  public double slope(double x) {
    return x < 0 ? -1 : 1;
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
    return Monotonicity.BY_MAGNITUDE;
  }

  @Override
  public void canonicalize(CanonicalForm.Pieces form) {
    CanonicalForm.Affine x = form.argument(0);
    form.addPiece(x);
    form.addPiece(x.times(-1));
  }
}
