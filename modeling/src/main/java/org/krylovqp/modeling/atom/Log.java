package org.krylovqp.modeling.atom;

import java.util.List;

/** The natural logarithm. */
public record Log() implements Atom.Conic, UnaryFunction {
  @Override
  public String symbol() {
    return "log";
  }

  @Override
  public double value(double x) {
    return StrictMath.log(x);
  }

  @Override
  public double slope(double x) {
    return 1 / x;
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
    return Monotonicity.INCREASING;
  }

  @Override
  public Domain domain(int argument) {
    return Domain.NONNEGATIVE;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    form.requireExponential(form.value(), form.constant(1), form.argument(0));
  }
}
