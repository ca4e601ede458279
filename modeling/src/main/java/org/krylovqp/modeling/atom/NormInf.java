package org.krylovqp.modeling.atom;

import java.util.List;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Slopes;

/** The largest absolute value of an array's entries. */
public record NormInf() implements Atom.PiecewiseLinear, ArrayFunction {
  @Override
  public String symbol() {
    return "norm_inf";
  }

  @Override
  public double value(Block entries) {
    return entries.largestMagnitude();
  }

  @Override
  public double[] slopes(Block entries) {
    return Slopes.ofHighest(entries, Math::abs, Math::signum);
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
  public void canonicalize(CanonicalForm.Pieces form) {
    for (int k = 0; k < form.argumentCount(); k++) {
      CanonicalForm.Affine x = form.argument(k);
      form.addPiece(x);
      form.addPiece(x.times(-1));
    }
  }
}
