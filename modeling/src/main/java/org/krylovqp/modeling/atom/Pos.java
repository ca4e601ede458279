package org.krylovqp.modeling.atom;

import java.util.List;

/** The hinge max(x, 0). */
public record Pos() implements Atom.PiecewiseLinear, UnaryFunction {
  @Override
  public String symbol() {
    return "pos";
  }

  @Override
  public double value(double x) {
    return Math.max(x, 0);
  }

  @Override
  public double slope(double x) {
    return x < 0 ? 0 : 1;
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
    return Monotonicity.INCREASING;
  }

  @Override
  public void canonicalize(CanonicalForm.Pieces form) {
    form.addPiece(form.argument(0));
    form.addPiece(form.constant(0));
  }
}
