package org.krylovqp.modeling.compile;

import java.util.List;
import java.util.stream.IntStream;
import org.krylovqp.modeling.atom.CanonicalForm;
import org.krylovqp.solver.ConeBlock;

/** States a conic atom in the solver's cones. */
final class ConicForm extends AtomForm implements CanonicalForm.Cones {
  ConicForm(Epigraph epigraph, Linearizer linearizer) {
    super(epigraph.call(), epigraph.column(), linearizer);
  }

  @Override
  public Affine value() {
    return LinearForm.ofColumn(column).times(call.atom().curvature().sign);
  }

  @Override
  public List<Affine> rootsOfSquares(int index) {
    return List.copyOf(linearizer.rootsOfSquares(call, index));
  }

  @Override
  public Affine[][] matrix() {
    int width = argumentCount() / call.rows();
    List<Affine> all = arguments();
    return IntStream.range(0, call.rows())
        .mapToObj(i -> all.subList(i * width, (i + 1) * width).toArray(Affine[]::new))
        .toArray(Affine[][]::new);
  }

  @Override
  public void requireSymmetric(Affine[][] x) {
    Symmetry.require(
        x.length,
        (i, j) -> x[i][j],
        assembly.tape,
        (i, j) ->
            linearizer.rules.refusal(
                call.node(),
                "takes a symmetric matrix, but the entry in row "
                    + (i + 1)
                    + " and column "
                    + (j + 1)
                    + " differs from its mirror image."
                    + Symmetry.ADVICE));
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        x[i][j] = Symmetry.mean(LinearForm.of(x[i][j]), LinearForm.of(x[j][i]), assembly.tape);
        x[j][i] = x[i][j];
      }
    }
  }

  @Override
  public void requireSemidefinite(int order, Entries entries) {
    assembly.addSemidefinite(
        order,
        null,
        entries,
        (position, form) -> assembly.addDefiningRow(column, Assembly.Side.CONE_LOWER, form));
  }

  @Override
  public void requireNormAtMost(List<Affine> entries, Affine limit) {
    assembly.addNormAtMost(column, forms(entries), LinearForm.of(limit));
  }

  @Override
  public void requireSquaresAtMost(List<Affine> roots, Affine a, Affine b) {
    assembly.addSquaresAtMost(column, forms(roots), LinearForm.of(a), LinearForm.of(b));
  }

  @Override
  public void requireExponential(Affine x, Affine y, Affine z) {
    assembly.addDefiningCone(column, ConeBlock.exponential(), forms(List.of(x, y, z)));
  }

  @Override
  public void requirePower(double alpha, Affine x, Affine y, Affine z) {
    if (alpha == 0.5) {
      requireSquaresAtMost(List.of(z), x, y);
    } else if (alpha > 0 && alpha < 1) {
      assembly.addDefiningCone(column, ConeBlock.power(alpha), forms(List.of(x, y, z)));
    } else {
      throw linearizer.rules.refusal(
          call.node(), "has an exponent or a weight that is too extreme to work with.");
    }
  }

  private static List<LinearForm> forms(List<Affine> functions) {
    return functions.stream().map(LinearForm::of).toList();
  }
}
