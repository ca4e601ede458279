package org.krylovqp.modeling.atom;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.MatrixFunction;
import org.krylovqp.modeling.array.Selection;
import org.krylovqp.modeling.array.SymmetricMatrices;
import org.krylovqp.modeling.atom.CanonicalForm.Affine;

/** The trace of X'P⁻¹X, as a function of the positive definite P and of X side by side. */
public record MatrixFraction() implements Atom.Conic, ArrayFunction {
  @Override
  public String symbol() {
    return "matrix_frac";
  }

  @Override
  public double value(Block entries) {
    int n = entries.rows();
    return SymmetricMatrices.inverseForm(
        columns(entries, n, entries.columns()), columns(entries, 0, n));
  }

  @Override
  public double[] slopes(Block entries) {
    // With Y = P⁻¹X, they are −YY' for P and 2Y for X.
    int n = entries.rows();
    int width = entries.columns();
    Block y =
        Blocks.timesTransposed(
            MatrixFunction.INVERSE.applyOrNaN(columns(entries, 0, n)),
            columns(entries, n, width).transposed());
    return IntStream.range(0, n * width)
        .mapToDouble(
            k ->
                k % width < n
                    ? -Blocks.dot(y, k / width, y, k % width)
                    : 2 * y.get(k / width, k % width - n))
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
    return Monotonicity.NONE;
  }

  @Override
  public Domain domain(int argument) {
    return Domain.DEFINITE;
  }

  @Override
  public void canonicalize(CanonicalForm.Cones form) {
    Affine[][] x = form.matrix();
    // The least trace of T with [P, X; X', T] ⪰ 0.
    int n = x.length;
    form.requireSymmetric(x);
    List<Affine> diagonal = Stream.generate(form::newVariable).limit(x[0].length - n).toList();
    form.requireSemidefinite(
        x[0].length, (i, j) -> j < n ? x[j][i] : i == j ? diagonal.get(i - n) : form.newVariable());
    form.requireZero(form.difference(form.sum(diagonal), form.value()));
  }

  private static Block columns(Block whole, int from, int to) {
    return new Selection(
            IntStream.range(0, whole.rows()).toArray(),
            IntStream.range(from, to).toArray(),
            whole.rows(),
            to - from)
        .apply(new Block[] {whole});
  }
}
