package org.krylovqp.modeling.atom;

import java.util.List;

/** The square. */
public record Square() implements Atom.Quadratic, UnaryFunction {
  @Override
  public String symbol() {
    return "square";
  }

  @Override
  public double value(double x) {
    return x * x;
  }

  @Override
  public double slope(double x) {
    return 2 * x;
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
  public void canonicalize(CanonicalForm.Terms form) {
    form.addSquare(form.argument(0));
  }
}
