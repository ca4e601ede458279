package org.krylovqp.modeling.atom;

import java.util.List;

/** The square root of a quadratic that is a sum of squares, which is a Euclidean norm. */
public record RootOfSquares() implements Atom.Conic, UnaryFunction {
  @Override
  public String symbol() {
    return "sqrt";
  }

  @Override
  public double value(double squares) {
    return Math.sqrt(Math.max(0, squares));
  }

  @Override
  public double slope(double squares) {
    return 0.5 / value(squares);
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
    form.requireNormAtMost(form.rootsOfSquares(0), form.value());
  }
}
