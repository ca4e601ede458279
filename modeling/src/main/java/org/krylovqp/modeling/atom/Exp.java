package org.krylovqp.modeling.atom;

import java.util.List;

/** The exponential function. */
public record Exp() implements Atom.Conic, UnaryFunction {
  @Override
  public String symbol() {
    return "exp";
  }

  @Override
  public double value(double x) {
    return StrictMath.exp(x);
  }

  @Override
  public double slope(double x) {
    return value(x);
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
  public Domain domain(int argument) {
    return Domain.ANY;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    form.requireExponential(form.argument(0), form.constant(1), form.value());
  }
}
