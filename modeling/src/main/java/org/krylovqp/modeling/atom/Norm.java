package org.krylovqp.modeling.atom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.atom.CanonicalForm.Affine;

/** The p-norm of an array's entries, for a finite p above 1. */
public record Norm(double p) implements Atom.Conic, ArrayFunction {
  @Override
  public String symbol() {
    return "norm";
  }

  @Override
  public double value(Block entries) {
    double largest = entries.largestMagnitude();
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    // A power of two rounds nothing, and keeps squares from overflowing. High powers need a base of
    // at most 1.
    double unit = p == 2 ? Math.scalb(1.0, Math.getExponent(largest)) : largest;
    return unit
        * (p == 2
            ? Math.sqrt(entries.reduce(0, (sum, x) -> sum + (x / unit) * (x / unit)))
            : StrictMath.pow(
                entries.reduce(0, (sum, x) -> sum + StrictMath.pow(Math.abs(x) / unit, p)), 1 / p));
  }

  @Override
  public double[] slopes(Block entries) {
    double norm = value(entries);
    return Arrays.stream(entries.toArray())
        .map(x -> x == 0 ? 0 : Math.copySign(StrictMath.pow(Math.abs(x) / norm, p - 1), x))
        .toArray();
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
  public Domain domain(int argument) {
    return Domain.ANY;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    if (p == 2) {
      form.requireNormAtMost(form.arguments(), form.value());
      return;
    }
    // The value t is large enough if the shares |x|^p / t^(p − 1) add up to at most t.
    List<Affine> shares = new ArrayList<>();
    for (Affine x : form.arguments()) {
      Affine share = form.newVariable();
      form.requirePower(1 / p, share, form.value(), x);
      shares.add(share);
    }
    form.requireNonnegative(form.difference(form.value(), form.sum(shares)));
  }
}
