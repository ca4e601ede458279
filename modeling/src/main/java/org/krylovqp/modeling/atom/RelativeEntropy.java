package org.krylovqp.modeling.atom;

import java.util.List;

/** The function x log(x / y), which is 0 where x is. */
public record RelativeEntropy() implements Atom.Conic, BinaryFunction {
  @Override
  public String symbol() {
    return "relative_entropy";
  }

  @Override
  public double value(double x, double y) {
    if (x < 0 || !(y >= 0)) {
      return Double.NaN;
    }
    return x == 0 ? 0 : x * StrictMath.log(x / y);
  }

  @Override
  public double slope(int argument, double x, double y) {
    return argument == 0 ? StrictMath.log(x / y) + 1 : -x / y;
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.UNKNOWN;
  }

  @Override
  public Curvature curvature() {
    return Curvature.CONVEX;
  }

  @Override
  public Monotonicity monotonicity(int argument) {
    return argument == 0 ? Monotonicity.NONE : Monotonicity.DECREASING;
  }

  @Override
  public Domain domain(int argument) {
    return Domain.NONNEGATIVE;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    form.requireExponential(form.value().times(-1), form.argument(0), form.argument(1));
  }
}
