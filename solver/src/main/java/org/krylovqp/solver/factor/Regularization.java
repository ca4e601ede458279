package org.krylovqp.solver.factor;

import org.krylovqp.solver.linalg.SparseMatrix;

/**
 * How a {@link RefinedKkt} looks for a stable factor.
 *
 * @param first the least R⁻¹ of the factor at first
 * @param growth the factor by which a bad pivot makes that grow, and σ with it
 * @param leastSigma the least σ of the factor
 */
public record Regularization(double first, double growth, double leastSigma) {
  /** The least σ where a variable may have no curvature of its own. */
  public static final double LEAST_SIGMA = 1e-8;

  private static final double LEAST = 1e-14;
  private static final double FINE_GROWTH = 10;
  private static final double COARSE_GROWTH = 100;

  /** A smaller curvature counts as this. */
  private static final double FLAT = 1e-4;

  /** The least that is stable, however many factorizations it takes to find. Cones need this. */
  public static Regularization least(double leastSigma) {
    return new Regularization(LEAST, FINE_GROWTH, leastSigma);
  }

  /** For a QP. It starts where the least curvature of a variable is not lost beside R. */
  public static Regularization suitedTo(SparseMatrix p) {
    double curvature = 1;
    for (int j = 0; j < p.rows; j++) {
      curvature = Math.min(curvature, p.get(j, j));
    }
    return new Regularization(LEAST / Math.max(curvature, FLAT), COARSE_GROWTH, LEAST_SIGMA);
  }
}
