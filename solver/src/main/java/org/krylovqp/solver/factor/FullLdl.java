package org.krylovqp.solver.factor;

import java.util.Arrays;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;

/** LDL' of a small matrix that is nearly full, in its own order. It needs no analysis. */
final class FullLdl implements Ldl {
  private static final int COLUMNS_PER_DEADLINE_CHECK = 64;

  private final SparseMatrix pattern;
  private final int size;

  /** The columns of L below the diagonal, and zeros elsewhere. */
  private final double[][] columns;

  private final double[] pivot;
  private final double[] work;

  FullLdl(SparseMatrix pattern) {
    this.pattern = pattern;
    size = pattern.rows;
    columns = new double[size][size];
    pivot = new double[size];
    work = new double[size];
  }

  @Override
  public Ldl twin() {
    return new FullLdl(pattern);
  }

  @Override
  public boolean factor(double[] values, int positive, Deadline deadline) {
    for (int i = 0; i < size; i++) {
      Arrays.fill(columns[i], 0);
      for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
        columns[pattern.column[k]][i] = values[k];
      }
    }
    for (int j = 0; j < size; j++) {
      if ((j + 1) % COLUMNS_PER_DEADLINE_CHECK == 0) {
        deadline.check();
      }
      double[] column = columns[j];
      for (int k = 0; k < j; k++) {
        work[k] = columns[k][j] * pivot[k];
      }
      subtractEarlier(j);
      pivot[j] = column[j];
      if (!((j < positive ? pivot[j] : -pivot[j]) > 0) || Double.isInfinite(pivot[j])) {
        return false;
      }
      column[j] = 0;
      Vectors.scale(1 / pivot[j], column);
    }
    return true;
  }

  /** Subtracts the earlier columns times their entries of the work vector, four in one pass. */
  private void subtractEarlier(int j) {
    double[] target = columns[j];
    int k = 0;
    for (; k + 3 < j; k += 4) {
      double[] a = columns[k];
      double[] b = columns[k + 1];
      double[] c = columns[k + 2];
      double[] d = columns[k + 3];
      double wa = work[k];
      double wb = work[k + 1];
      double wc = work[k + 2];
      double wd = work[k + 3];
      for (int i = j; i < size; i++) {
        target[i] -= (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
      }
    }
    for (; k < j; k++) {
      double[] a = columns[k];
      double wa = work[k];
      for (int i = j; i < size; i++) {
        target[i] -= wa * a[i];
      }
    }
  }

  @Override
  public void solve(double[] b) {
    for (int j = 0; j < size; j++) {
      double[] column = columns[j];
      double known = b[j];
      for (int i = j + 1; i < size; i++) {
        b[i] -= known * column[i];
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      double[] column = columns[j];
      double even = b[j] / pivot[j];
      double odd = 0;
      for (int i = size - 1; i > j; i -= 2) {
        even -= column[i] * b[i];
        odd -= column[i - 1] * b[i - 1];
      }
      b[j] = even + odd;
    }
  }

  @Override
  public void solvePaired(double[] first, double[] second) {
    solve(first);
    solve(second);
  }
}
