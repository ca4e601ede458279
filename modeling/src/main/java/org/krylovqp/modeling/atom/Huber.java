package org.krylovqp.modeling.atom;

import java.util.List;

/** The Huber function of r with the threshold M: r² where |r| ≤ M, and 2M|r| − M² elsewhere. */
public record Huber() implements Atom.Quadratic, BinaryFunction {
  @Override
  public String symbol() {
    return "huber";
  }

  @Override
  public double value(double r, double threshold) {
    if (threshold < 0) {
      return Double.NaN;
    }
    double size = Math.abs(r);
    return size <= threshold ? size * size : threshold * (2 * size - threshold);
  }

  @Override
  public double slope(int argument, double r, double threshold) {
    double beyond = Math.max(0, Math.abs(r) - threshold);
    return 2 * (argument == 0 ? Math.max(-threshold, Math.min(threshold, r)) : beyond);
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
    return argument == 0 ? Monotonicity.BY_MAGNITUDE : Monotonicity.CONSTANT;
  }

  @Override
  public void canonicalize(CanonicalForm.Terms form) {
    // The least u² + 2M(p + q) with r = u + p − q and p, q ≥ 0.
    CanonicalForm.Affine slope = form.nonnegativeConstant(1, "threshold").times(2);
    CanonicalForm.Affine r = form.argument(0);
    CanonicalForm.Affine u = form.newVariable();
    CanonicalForm.Affine p = form.newVariable();
    CanonicalForm.Affine q = form.newVariable();
    form.requireZero(form.difference(r, form.sum(List.of(u, p, q.times(-1)))));
    form.requireNonnegative(p);
    form.requireNonnegative(q);
    form.addSquare(u);
    form.addProduct(slope, p);
    form.addProduct(slope, q);
  }
}
