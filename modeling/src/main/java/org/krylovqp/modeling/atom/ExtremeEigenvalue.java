package org.krylovqp.modeling.atom;

import java.util.List;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Slopes;
import org.krylovqp.modeling.array.SymmetricMatrices;
import org.krylovqp.modeling.atom.CanonicalForm.Affine;

/**
 * The greatest eigenvalue of a symmetric matrix, which is convex, or the least, which is concave.
 */
public record ExtremeEigenvalue(Curvature curvature) implements Atom.Conic, ArrayFunction {
  @Override
  public String symbol() {
    return curvature == Curvature.CONVEX ? "lambda_max" : "lambda_min";
  }

  @Override
  public double value(Block entries) {
    return SymmetricMatrices.extremeEigenvalue(entries, curvature.sign);
  }

  @Override
  public double[] slopes(Block entries) {
    return Slopes.ofExtremeEigenvalue(entries, curvature.sign);
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.UNKNOWN;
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
    form.requireSymmetric(x);
    form.requireSemidefinite(
        x.length,
        (i, j) ->
            form.difference(i == j ? form.value() : form.constant(0), x[i][j])
                .times(curvature.sign));
  }
}
