package org.krylovqp.modeling.atom;

import java.util.List;
import java.util.stream.IntStream;

/** The means by which an atom states itself in terms that the solver knows. */
public interface CanonicalForm {
  /** An affine function of the canonical problem's variables. */
  interface Affine {
    Affine times(double factor);
  }

  /** The entries of a matrix, counted from 0. */
  interface Entries {
    Affine at(int row, int column);
  }

  int argumentCount();

  /** An argument, counted from 0, which has passed the composition rules. */
  Affine argument(int index);

  default List<Affine> arguments() {
    return IntStream.range(0, argumentCount()).mapToObj(this::argument).toList();
  }

  Affine constant(double value);

  Affine sum(List<Affine> terms);

  default Affine difference(Affine a, Affine b) {
    return sum(List.of(a, b.times(-1)));
  }

  Affine newVariable();

  void requireNonnegative(Affine value);

  void requireZero(Affine value);

  /** A convex atom is the largest of its pieces, and a concave one the smallest. */
  interface Pieces extends CanonicalForm {
    void addPiece(Affine piece);
  }

  /**
   * A convex atom is the least sum of its terms that its own variables and rows allow, and a
   * concave one the greatest.
   */
  interface Terms extends CanonicalForm {
    /**
     * An argument that is data, and is refused if it is negative.
     *
     * @param role what a message calls it
     */
    Affine nonnegativeConstant(int index, String role);

    void addSquare(Affine base);

    void addProduct(Affine a, Affine b);
  }

  /**
   * A convex atom is the least value that its own variables and cones allow, and a concave one the
   * greatest.
   */
  interface Cones extends CanonicalForm {
    Affine value();

    /** Functions whose squares add up to an argument, which is refused if there are none such. */
    List<Affine> rootsOfSquares(int index);

    /** The arguments by rows, as they stand in the matrix that the atom is applied to. */
    Affine[][] matrix();

    /**
     * Refuses a matrix of arguments whose leading square is not symmetric for all values of the
     * variables. It may replace mirrored entries by their mean.
     */
    void requireSymmetric(Affine[][] matrix);

    /**
     * Requires a symmetric matrix to be positive semidefinite. Each entry on or below the diagonal
     * is asked for once.
     */
    void requireSemidefinite(int order, Entries entries);

    void requireNormAtMost(List<Affine> entries, Affine limit);

    /** Requires the squares to add up to at most ab, with a and b nonnegative. */
    void requireSquaresAtMost(List<Affine> roots, Affine a, Affine b);

    /** Requires y exp(x / y) ≤ z, with y positive or at the limit 0. */
    void requireExponential(Affine x, Affine y, Affine z);

    /** Requires x^α y^(1 − α) ≥ |z|, with x and y nonnegative. */
    void requirePower(double alpha, Affine x, Affine y, Affine z);
  }
}
