package org.krylovqp.modeling.atom;

import java.util.List;
import java.util.stream.Stream;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.MatrixFunction;
import org.krylovqp.modeling.array.SymmetricMatrices;
import org.krylovqp.modeling.atom.CanonicalForm.Affine;

/** The logarithm of the determinant of a positive definite matrix. */
public record LogDet() implements Atom.Conic, ArrayFunction {
  @Override
  public String symbol() {
    return "log_det";
  }

  @Override
  public double value(Block entries) {
    return SymmetricMatrices.logDeterminant(entries);
  }

  @Override
  public double[] slopes(Block entries) {
    return MatrixFunction.INVERSE.applyOrNaN(entries).toArray();
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.UNKNOWN;
  }

  @Override
  public Curvature curvature() {
    return Curvature.CONCAVE;
  }

  @Override
  public Monotonicity monotonicity(int argument) {
    return Monotonicity.NONE;
  }

  @Override
  public Domain domain(int argument) {
    return Domain.DEFINITE;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    Affine[][] x = form.matrix();
    int n = x.length;
    form.requireSymmetric(x);
    // With a triangular Z, [X, Z'; Z, diag(Z)] ⪰ 0 keeps the product of Z's diagonal below det X.
    Affine[] pivots = Stream.generate(form::newVariable).limit(n).toArray(Affine[]::new);
    form.requireSemidefinite(
        2 * n,
        (i, j) -> {
          if (i < n) {
            return x[i][j];
          }
          if (i == j || i - n == j) {
            return pivots[i - n];
          }
          return j < n && j > i - n ? form.newVariable() : form.constant(0);
        });
    List<Affine> logarithms = Stream.generate(form::newVariable).limit(n).toList();
    for (int k = 0; k < n; k++) {
      form.requireExponential(logarithms.get(k), form.constant(1), pivots[k]);
    }
    form.requireZero(form.difference(form.sum(logarithms), form.value()));
  }
}
