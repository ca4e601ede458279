package org.krylovqp.solver.factor;

import java.util.Arrays;
import org.krylovqp.solver.linalg.Basis;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.Hessenberg;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;

/**
 * Solves with a KKT matrix whose σ and R⁻¹ are too small to factor. A regularized neighbour is
 * factored in its place, and iterative refinement by GMRES removes the difference.
 */
public final class RefinedKkt {
  private static final double LARGEST_REGULARIZATION = 1e-1;

  private final SparseMatrix p;
  private final SparseMatrix a;
  private final KktSystem kkt;
  private final int n;
  private final int maxSteps;
  private final Regularization rule;
  private final double[] r;
  private final double[] cappedR;

  /** An error in a row with a small R hardly moves its multiplier, so it counts for less. */
  private final double[] importance;

  private final Basis basis;
  private final Hessenberg hessenberg;
  private final double[][] directions;
  private final double[] coefficients;
  private final double[] given;
  private double sigma = Double.NaN;
  private double regularization;

  public RefinedKkt(
      SparseMatrix p, SparseMatrix a, KktSystem kkt, int maxSteps, Regularization rule) {
    this.rule = rule;
    this.p = p;
    this.a = a;
    this.kkt = kkt;
    this.maxSteps = maxSteps;
    n = p.rows;
    r = new double[a.rows];
    cappedR = new double[a.rows];
    importance = Vectors.filled(n + a.rows, 1);
    basis = new Basis(n + a.rows, maxSteps + 1);
    hessenberg = new Hessenberg(maxSteps);
    directions = new double[maxSteps][0];
    coefficients = new double[maxSteps + 1];
    given = new double[n + a.rows];
    regularization = rule.first();
  }

  /** Prepares for solves with this σ and R, and returns whether a stable factor was found. */
  public boolean factor(double newSigma, double[] weights, Deadline deadline) {
    sigma = newSigma;
    Vectors.copy(weights, r);
    for (; regularization <= LARGEST_REGULARIZATION; regularization *= rule.growth()) {
      capWeights();
      if (kkt.factor(regularizedSigma(), cappedR, deadline)) {
        return true;
      }
    }
    regularization = rule.first();
    return false;
  }

  private void capWeights() {
    for (int i = 0; i < r.length; i++) {
      cappedR[i] = Math.min(r[i], 1 / regularization);
      importance[n + i] = Math.min(r[i], 1);
    }
  }

  /** Whether the last factor is still in place, and no other user of the system has replaced it. */
  public boolean isFactored() {
    return kkt.isFactoredFor(regularizedSigma(), cappedR);
  }

  private double regularizedSigma() {
    return Math.max(sigma, Math.max(rule.leastSigma(), regularization));
  }

  /** Overwrites b with the solution, refined until the residual has shrunk by the given factor. */
  public void solve(double[] b, double tolerance, Deadline deadline) {
    if (tolerance >= 1) {
      kkt.solve(b);
      return;
    }
    keepWeighted(b);
    kkt.solve(b);
    basis.clear();
    double[] residual = basis.next();
    multiply(b, residual);
    Vectors.subtract(given, residual, residual);
    double wanted = tolerance * Vectors.norm(given);
    double left = Vectors.norm(residual);
    if (left > wanted) {
      refine(b, wanted / left, deadline);
    }
  }

  private void keepWeighted(double[] b) {
    for (int i = 0; i < b.length; i++) {
      given[i] = b[i] * importance[i];
    }
  }

  /** Adds the correction for the residual, which is the basis's next vector. */
  private void refine(double[] b, double tolerance, Deadline deadline) {
    hessenberg.clear();
    boolean open = basis.append(coefficients) > 0;
    double length = coefficients[0];
    double shrunk = 1;
    for (int k = 0; k < maxSteps && open && shrunk > tolerance; k++) {
      deadline.check();
      kkt.solve(unweighted(k));
      multiply(directions[k], basis.next());
      open = basis.append(coefficients) > 0;
      shrunk *= hessenberg.append(coefficients);
    }
    Arrays.fill(coefficients, 0);
    coefficients[0] = length;
    hessenberg.solve(coefficients);

    for (int k = 0; k < hessenberg.columns(); k++) {
      Vectors.addMultiple(coefficients[k], directions[k], b);
    }
  }

  /** The k-th direction, set to the basis's k-th vector without its weights. */
  private double[] unweighted(int k) {
    double[] q = basis.vector(k);
    if (directions[k].length == 0) {
      directions[k] = new double[q.length];
    }
    for (int i = 0; i < q.length; i++) {
      directions[k][i] = q[i] / importance[i];
    }
    return directions[k];
  }

  /** The unregularized matrix times v, with each row weighted by its importance. */
  private void multiply(double[] v, double[] out) {
    for (int j = 0; j < n; j++) {
      out[j] = p.rowTimes(j, v) + sigma * v[j];
    }
    for (int i = 0; i < a.rows; i++) {
      double sum = 0;
      double multiplier = v[n + i];
      for (int k = a.start[i]; k < a.start[i + 1]; k++) {
        sum += a.value[k] * v[a.column[k]];
        out[a.column[k]] += a.value[k] * multiplier;
      }
      out[n + i] = (sum - multiplier / r[i]) * importance[n + i];
    }
  }
}
