package org.krylovqp.modeling.atom;

import java.util.List;

/** The function −x log x, which is 0 at 0. */
public record Entropy() implements Atom.Conic, UnaryFunction {
  @Override
  public String symbol() {
    return "entropy";
  }

  @Override
  public double value(double x) {
    return x == 0 ? 0 : 0 - x * StrictMath.log(x);
  }

  @Override
  public double slope(double x) {
    return -1 - StrictMath.log(x);
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.UNKNOWN;
  }

  @Override
  public Curvature curvature() {
    return Curvature.CONCAVE;
  }

  @Override
  public Monotonicity monotonicity(int argument) {
    return Monotonicity.NONE;
  }

  @Override
  public Domain domain(int argument) {
    return Domain.NONNEGATIVE;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    form.requireExponential(form.value(), form.argument(0), form.constant(1));
  }
}
