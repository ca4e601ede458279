package org.krylovqp.modeling.atom;

import java.util.List;
import org.krylovqp.modeling.atom.CanonicalForm.Affine;

/** A power other than 0 and 1. Only an even positive one takes a negative base. */
public record Power(double p) implements Atom.Conic, UnaryFunction {
  @Override
  public String symbol() {
    return "^";
  }

  @Override
  public double value(double x) {
    return StrictMath.pow(x, p);
  }

  @Override
  public double slope(double x) {
    return p * StrictMath.pow(x, p - 1);
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.NONNEGATIVE;
  }

  @Override
  public Curvature curvature() {
    return p > 0 && p < 1 ? Curvature.CONCAVE : Curvature.CONVEX;
  }

  @Override
  public Monotonicity monotonicity(int argument) {
    if (takesAnyBase()) {
      return Monotonicity.BY_MAGNITUDE;
    }
    return p > 0 ? Monotonicity.INCREASING : Monotonicity.DECREASING;
  }

  @Override
  public Domain domain(int argument) {
    return takesAnyBase() ? Domain.ANY : Domain.NONNEGATIVE;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    Affine x = form.argument(0);
    Affine one = form.constant(1);
    if (p < 0) {
      form.requirePower(1 / (1 - p), form.value(), x, one);
    } else if (p < 1) {
      form.requirePower(p, x, one, form.value());
    } else {
      form.requirePower(1 / p, form.value(), one, x);
      if (!takesAnyBase()) {
        form.requireNonnegative(x);
      }
    }
  }

  private boolean takesAnyBase() {
    return p > 0 && p % 2 == 0;
  }
}
