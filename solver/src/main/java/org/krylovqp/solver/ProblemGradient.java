package org.krylovqp.solver;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.krylovqp.solver.derivative.Linearization;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.problem.Inputs;
import org.krylovqp.solver.problem.Qp;

/**
 * The gradient of one function of an optimum with respect to the problem's data. An entry that has
 * no derivative is NaN. Each call returns a new array.
 */
public final class ProblemGradient {
  private final Qp problem;
  private final Linearization at;
  private final double[] byCost;
  private final double[] byBound;
  private final List<String> warnings;

  ProblemGradient(
      Qp problem, Linearization at, double[] byCost, double[] byBound, List<String> warnings) {
    this.problem = problem;
    this.at = at;
    this.byCost = byCost;
    this.byBound = byBound;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the gradient for P, on its pattern. Mirrored entries share their effect equally. */
  public DMatrixSparseCSC hessian() {
    return on(problem.p, (i, j) -> (times(byCost[i], at.x[j]) + times(byCost[j], at.x[i])) / 2);
  }

  /** Returns the gradient for c. */
  public double[] cost() {
    return byCost.clone();
  }

  /** Returns the gradient for A, on its pattern. */
  public DMatrixSparseCSC constraintMatrix() {
    return on(problem.a, (i, j) -> times(byCost[j], at.y[i]) - times(byBound[i], at.x[j]));
  }

  /** Returns the gradient for b, or for moving l and u together. */
  public double[] rightHandSide() {
    return byBound.clone();
  }

  /** Returns the gradient for a {@link TwoSidedProblem}'s l. */
  public double[] lower() {
    return ofSide(false);
  }

  /** Returns the gradient for a {@link TwoSidedProblem}'s u. */
  public double[] upper() {
    return ofSide(true);
  }

  /** Returns why entries are NaN or hold on one side only, and whether integers were held. */
  public List<String> warnings() {
    return warnings;
  }

  private double[] ofSide(boolean upper) {
    double[] side = new double[byBound.length];
    Arrays.setAll(side, i -> at.isUpper(i) == upper ? byBound[i] : 0);
    return side;
  }

  /** An entry of the optimum that is 0 passes nothing on, not even a NaN. */
  private static double times(double gradient, double entry) {
    return entry == 0 ? 0 : gradient * entry;
  }

  private static DMatrixSparseCSC on(SparseMatrix pattern, Entries entries) {
    double[] values = new double[pattern.entries()];
    for (int i = 0; i < pattern.rows; i++) {
      for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
        values[k] = entries.at(i, pattern.column[k]);
      }
    }
    return Inputs.toEjml(pattern.withValues(values));
  }

  private interface Entries {
    double at(int row, int column);
  }
}
