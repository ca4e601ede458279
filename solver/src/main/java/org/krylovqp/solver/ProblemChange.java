package org.krylovqp.solver;

import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * A direction in which a problem's data moves. What is not given stays as it is. The data is
 * copied, and it is checked against a problem by {@link Differentiator#along}.
 */
public final class ProblemChange {
  final @Nullable DMatrixSparseCSC p;
  final double @Nullable [] c;
  final @Nullable DMatrixSparseCSC a;
  final double @Nullable [] lower;
  final double @Nullable [] upper;

  private ProblemChange(
      @Nullable DMatrixSparseCSC p,
      double @Nullable [] c,
      @Nullable DMatrixSparseCSC a,
      double @Nullable [] lower,
      double @Nullable [] upper) {
    this.p = p;
    this.c = c;
    this.a = a;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the direction in which nothing moves. */
  public static ProblemChange none() {
    return new ProblemChange(null, null, null, null, null);
  }

  /** Returns this direction with a change of P, as a symmetric matrix or its upper triangle. */
  public ProblemChange withHessian(DMatrixSparseCSC change) {
    return new ProblemChange(change.copy(), c, a, lower, upper);
  }

  /** Returns this direction with a change of c. */
  public ProblemChange withCost(double[] change) {
    return new ProblemChange(p, change.clone(), a, lower, upper);
  }

  /** Returns this direction with a change of A. */
  public ProblemChange withConstraintMatrix(DMatrixSparseCSC change) {
    return new ProblemChange(p, c, change.copy(), lower, upper);
  }

  /** Returns this direction with a change of b, or with the same change of l and of u. */
  public ProblemChange withRightHandSide(double[] change) {
    return withBounds(change, change);
  }

  /**
   * Returns this direction with changes of a {@link TwoSidedProblem}'s l and u. A row with l = u
   * follows the bound that it presses on.
   */
  public ProblemChange withBounds(double[] ofLower, double[] ofUpper) {
    return new ProblemChange(p, c, a, ofLower.clone(), ofUpper.clone());
  }
}
