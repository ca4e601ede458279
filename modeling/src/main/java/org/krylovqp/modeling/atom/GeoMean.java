package org.krylovqp.modeling.atom;

import java.util.List;
import java.util.stream.IntStream;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.atom.CanonicalForm.Affine;

/** The geometric mean of an array's entries, with a positive weight for each. */
public record GeoMean(List<Double> weights) implements Atom.Conic, ArrayFunction {
  @Override
  public String symbol() {
    return "geo_mean";
  }

  @Override
  public double value(Block entries) {
    double[] x = entries.toArray();
    double logarithm =
        IntStream.range(0, x.length).mapToDouble(k -> weights.get(k) * StrictMath.log(x[k])).sum();
    return StrictMath.exp(logarithm / total(0, x.length));
  }

  @Override
  public double[] slopes(Block entries) {
    double[] x = entries.toArray();
    double factor = value(entries) / total(0, x.length);
    return IntStream.range(0, x.length).mapToDouble(k -> factor * weights.get(k) / x[k]).toArray();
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
    List<Affine> x = form.arguments();
    if (x.size() == 1) {
      form.requireNonnegative(x.get(0));
      form.requireNonnegative(form.difference(x.get(0), form.value()));
    } else {
      bound(form, x, 0, x.size(), form.value());
    }
  }

  /** The mean of a stretch of entries is a weighted mean of the means of its halves. */
  private void bound(CanonicalForm.Cones form, List<Affine> x, int from, int to, Affine mean) {
    int middle = (from + to) / 2;
    form.requirePower(
        total(from, middle) / total(from, to),
        meanOf(form, x, from, middle),
        meanOf(form, x, middle, to),
        mean);
  }

  private Affine meanOf(CanonicalForm.Cones form, List<Affine> x, int from, int to) {
    if (to - from == 1) {
      return x.get(from);
    }
    Affine mean = form.newVariable();
    bound(form, x, from, to, mean);
    return mean;
  }

  private double total(int from, int to) {
    return weights.subList(from, to).stream().mapToDouble(Double::doubleValue).sum();
  }
}
