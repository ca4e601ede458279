package org.krylovqp.modeling.atom;

import java.util.List;

/** The loss of logistic regression, log(1 + exp(x)). */
public record Logistic() implements Atom.Conic, UnaryFunction {
  @Override
  public String symbol() {
    return "logistic";
  }

  @Override
  public double value(double x) {
    return Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
  }

  @Override
  public double slope(double x) {
    return 1 / (1 + StrictMath.exp(-x));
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
    LogSumExp.bound(form, List.of(form.constant(0), form.argument(0)));
  }
}
