package org.krylovqp.modeling.atom;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.Slopes;
import org.krylovqp.modeling.atom.CanonicalForm.Affine;

/** The sum of the singular values of a matrix. */
public record NuclearNorm() implements Atom.Conic, ArrayFunction {
  @Override
  public String symbol() {
    return "norm_nuclear";
  }

  @Override
  public double value(Block entries) {
    return Arrays.stream(Blocks.singularValues(entries)).sum();
  }

  @Override
  public double[] slopes(Block entries) {
    return Slopes.ofSingularValues(entries, entries.rows());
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
    // Half the least trace of [U, X'; X, V] ⪰ 0.
    int n = x[0].length;
    List<Affine> diagonal = Stream.generate(form::newVariable).limit(n + x.length).toList();
    form.requireSemidefinite(
        n + x.length,
        (i, j) -> i >= n && j < n ? x[i - n][j] : i == j ? diagonal.get(i) : form.newVariable());
    form.requireZero(form.difference(form.sum(diagonal), form.value().times(2)));
  }
}
