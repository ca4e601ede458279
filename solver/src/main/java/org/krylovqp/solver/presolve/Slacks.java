package org.krylovqp.solver.presolve;

import java.util.Arrays;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.problem.Qp;

/**
 * Finds the variables of a QP that only say what it costs to miss one row. Each row can have:
 *
 * <ul>
 *   <li>a residual, which is free and has a quadratic cost;
 *   <li>a slack that raises it and one that lowers it, each with one bound and a linear cost;
 *   <li>or else a maximum, which is free, has a linear cost, and is held back by this row and by a
 *       later one of the same pattern, as the t of |x| ≤ t is.
 * </ul>
 */
final class Slacks {
  static final int NONE = -1;

  /** A flatter residual, on data of size 1, would lose too many digits on its way back. */
  private static final double LEAST_CURVATURE = 1e-4;

  private final Qp problem;
  private final Intervals rows;

  // For each row, its variable of each kind.
  final int[] residual;
  final int[] raising;
  final int[] lowering;
  final int[] maximum;

  // For each variable, the row of its bounds, its first and last other rows, and its first entry.
  final int[] boundRow;
  final int[] firstRow;
  final int[] lastRow;
  final double[] entry;

  /** The bound of a slack, on which it rests while its row is met without it. */
  final double[] rest;

  // What goes: the variables that were found, their bounds, and the later rows of maxima.
  final boolean[] columnGoes;
  final boolean[] rowGoes;
  int found;

  Slacks(Qp problem) {
    this.problem = problem;
    rows = problem.intervals;
    residual = none(problem.m);
    raising = none(problem.m);
    lowering = none(problem.m);
    maximum = none(problem.m);
    boundRow = none(problem.n);
    firstRow = new int[problem.n];
    lastRow = new int[problem.n];
    entry = new double[problem.n];
    rest = new double[problem.n];
    columnGoes = new boolean[problem.n];
    rowGoes = new boolean[problem.m];
    int[] count = countRows();
    for (int j = 0; j < problem.n; j++) {
      if (count[j] <= 2 && entry[j] != 0 && takes(j, count[j])) {
        columnGoes[j] = true;
        found++;
        if (boundRow[j] != NONE) {
          rowGoes[boundRow[j]] = true;
        }
      }
    }
  }

  private static int[] none(int length) {
    int[] indices = new int[length];
    Arrays.fill(indices, NONE);
    return indices;
  }

  private int[] countRows() {
    SparseMatrix a = problem.a;
    int[] count = new int[problem.n];
    for (int i = 0; i < problem.m; i++) {
      int from = a.start[i];
      if (a.rowLength(i) == 1 && a.value[from] != 0 && boundRow[a.column[from]] == NONE) {
        boundRow[a.column[from]] = i;
        continue;
      }
      for (int k = from; k < a.start[i + 1]; k++) {
        int j = a.column[k];
        lastRow[j] = i;
        if (count[j]++ == 0) {
          firstRow[j] = i;
          entry[j] = a.value[k];
        }
      }
    }
    return count;
  }

  private boolean takes(int j, int count) {
    boolean free = boundRow[j] == NONE || rows.isFree(boundRow[j]);
    if (problem.p.rowLength(j) > 0) {
      return count == 1 && free && takesResidual(j);
    }
    return count == 1 ? !free && takesSlack(j) : free && takesMaximum(j);
  }

  private boolean takesResidual(int j) {
    int i = firstRow[j];
    boolean fits =
        residual[i] == NONE
            && problem.p.rowLength(j) == 1
            && problem.p.get(j, j) >= LEAST_CURVATURE * entry[j] * entry[j];
    residual[i] = fits ? j : residual[i];
    return fits;
  }

  private boolean takesSlack(int j) {
    int i = firstRow[j];
    int side = onlySide(boundRow[j]);
    double unit = problem.a.value[problem.a.start[boundRow[j]]];
    // The side of the row that the slack relieves as it leaves its bound.
    int relieved = side * unit * entry[j] > 0 ? 1 : -1;
    int[] kind = relieved > 0 ? lowering : raising;
    int other = relieved > 0 ? raising[i] : lowering[i];
    boolean costsToMiss =
        rows.isEquality(i)
            ? other == NONE || relieved * (price(j) - price(other)) > 0
            : onlySide(i) == relieved && relieved * price(j) > 0;
    if (side == 0 || kind[i] != NONE || !costsToMiss) {
      return false;
    }
    kind[i] = j;
    rest[j] = rows.bound(boundRow[j], side) / unit;
    return true;
  }

  private boolean takesMaximum(int j) {
    SparseMatrix a = problem.a;
    int first = firstRow[j];
    int last = lastRow[j];
    boolean fits =
        maximum[first] == NONE
            && onlySide(first) * price(j) > 0
            && onlySide(last) * problem.c[j] * a.get(last, j) < 0
            && Arrays.equals(
                a.column,
                a.start[first],
                a.start[first + 1],
                a.column,
                a.start[last],
                a.start[last + 1]);
    if (fits) {
      maximum[first] = j;
      rowGoes[last] = true;
    }
    return fits;
  }

  /** The multiplier of its first row at which a linear variable pays for itself. */
  double price(int j) {
    return -problem.c[j] / entry[j];
  }

  /** 1 if a row has just an upper bound, −1 if it has just a lower one, and else 0. */
  int onlySide(int i) {
    return (Double.isFinite(rows.upper[i]) ? 1 : 0) - (Double.isFinite(rows.lower[i]) ? 1 : 0);
  }
}
