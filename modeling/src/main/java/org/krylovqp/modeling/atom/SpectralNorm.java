package org.krylovqp.modeling.atom;

import java.util.Arrays;
import java.util.List;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.Slopes;
import org.krylovqp.modeling.atom.CanonicalForm.Affine;

/** The largest singular value of a matrix. */
public record SpectralNorm() implements Atom.Conic, ArrayFunction {
  @Override
  public String symbol() {
    return "norm_spectral";
  }

  @Override
  public double value(Block entries) {
    return Arrays.stream(Blocks.singularValues(entries)).max().orElseThrow();
  }

  @Override
  public double[] slopes(Block entries) {
    return Slopes.ofSingularValues(entries, 1);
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
    return Monotonicity.NONE;
  }

  @Override
  public Domain domain(int argument) {
    return Domain.ANY;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    Affine[][] x = form.matrix();
    // [tI, X'; X, tI] ⪰ 0
    int n = x[0].length;
    form.requireSemidefinite(
        n + x.length,
        (i, j) -> i >= n && j < n ? x[i - n][j] : i == j ? form.value() : form.constant(0));
  }
}
