package org.krylovqp.modeling.atom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.atom.CanonicalForm.Affine;

/** The logarithm of the sum of the exponentials of an array's entries. */
public record LogSumExp() implements Atom.Conic, ArrayFunction {
  @Override
  public String symbol() {
    return "log_sum_exp";
  }

  @Override
  public double value(Block entries) {
    double largest = entries.reduce(Double.NEGATIVE_INFINITY, Math::max);
    return Double.isFinite(largest)
        ? largest
            + StrictMath.log(
                Arrays.stream(entries.toArray()).map(x -> StrictMath.exp(x - largest)).sum())
        : largest;
  }

  @Override
  public double[] slopes(Block entries) {
    double value = value(entries);
    return Arrays.stream(entries.toArray()).map(x -> StrictMath.exp(x - value)).toArray();
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.of(arguments.stream().anyMatch(Sign::isNonnegative), false);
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
    bound(form, form.arguments());
  }

  /** The value t is large enough if the shares exp(x − t) add up to at most 1. */
  static void bound(CanonicalForm.Cones form, List<Affine> exponents) {
    List<Affine> shares = new ArrayList<>();
    for (Affine exponent : exponents) {
      Affine share = form.newVariable();
      form.requireExponential(form.difference(exponent, form.value()), form.constant(1), share);
      shares.add(share);
    }
    form.requireNonnegative(form.difference(form.constant(1), form.sum(shares)));
  }
}
