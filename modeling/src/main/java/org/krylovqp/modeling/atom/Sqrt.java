package org.krylovqp.modeling.atom;

import java.util.List;

/** The square root. */
public record Sqrt() implements Atom.Conic, UnaryFunction {
  @Override
  public String symbol() {
    return "sqrt";
  }

  @Override
  public double value(double x) {
    return Math.sqrt(x);
  }

  @Override
  public double slope(double x) {
    return 0.5 / value(x);
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.NONNEGATIVE;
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
    new Power(0.5).canonicalize(form);
  }
}
