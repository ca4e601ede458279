package org.krylovqp.modeling.atom;

import java.util.List;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Slopes;

/** The largest of two numbers, or of an array's entries. */
public record Max() implements Atom.PiecewiseLinear, BinaryFunction, ArrayFunction {
  @Override
  public String symbol() {
    return "max";
  }

  @Override
  public double value(double a, double b) {
    return Math.max(a, b);
  }

  @Override
  public double slope(int argument, double a, double b) {
    return (a >= b) == (argument == 0) ? 1 : 0;
  }

  @Override
  public double value(Block entries) {
    return entries.reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  @Override
  public double[] slopes(Block entries) {
    return Slopes.ofHighest(entries, x -> x, x -> 1);
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.of(
        arguments.stream().anyMatch(Sign::isNonnegative),
        arguments.stream().allMatch(Sign::isNonpositive));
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
  public void canonicalize(CanonicalForm.Pieces form) {
    for (int k = 0; k < form.argumentCount(); k++) {
      form.addPiece(form.argument(k));
    }
  }
}
