package org.krylovqp.solver.linalg;

import java.util.Arrays;

/** The small upper triangular factor of a least-squares problem, stored by columns. */
public final class Triangle {
  private static final double[] UNUSED = {};

  private final double[][] columns;

  /** Each column has room for one entry below the diagonal, which solves ignore. */
  public Triangle(int capacity) {
    this(capacity, capacity);
  }

  /** Allocates only so many columns now, and the others when they are first needed. */
  Triangle(int capacity, int reserved) {
    columns = new double[capacity][];
    Arrays.setAll(columns, j -> j < reserved ? new double[j + 2] : UNUSED);
  }

  public double[] column(int j) {
    if (columns[j].length == 0) {
      columns[j] = new double[j + 2];
    }
    return columns[j];
  }

  /** Overwrites b with R⁻¹b for the leading block R of this size. */
  public void solve(int size, double[] b) {
    for (int j = size - 1; j >= 0; j--) {
      b[j] /= columns[j][j];
      for (int i = 0; i < j; i++) {
        b[i] -= columns[j][i] * b[j];
      }
    }
  }

  /** ‖R‖₁‖R⁻¹‖₁ for the leading block of this size, or NaN if that is empty. */
  public double condition(int size) {
    double norm = 0;
    double inverseNorm = 0;
    for (int j = 0; j < size; j++) {
      double[] unit = new double[j + 1];
      unit[j] = 1;
      solve(j + 1, unit);
      norm = Math.max(norm, Arrays.stream(columns[j], 0, j + 1).map(Math::abs).sum());
      inverseNorm = Math.max(inverseNorm, Arrays.stream(unit).map(Math::abs).sum());
    }
    return size == 0 ? Double.NaN : norm * inverseNorm;
  }
}
