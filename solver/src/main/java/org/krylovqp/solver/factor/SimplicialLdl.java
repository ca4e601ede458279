package org.krylovqp.solver.factor;

import java.util.Arrays;
import org.krylovqp.solver.kernel.Kernels;
import org.krylovqp.solver.linalg.Deadline;

/** LDL' for factors with short columns. L is computed row by row, and stored by columns. */
public final class SimplicialLdl implements Ldl {
  private static final int WORK_PER_DEADLINE_CHECK = 1 << 20;

  /** A column must be longer than this for it to pay to treat the next one along with it. */
  private static final int PAIRED = 3;

  private final Symbolic symbolic;
  private final Kernels kernels;
  private final int size;
  private final int[] start;
  private final int[] row;
  private final double[] value;
  private final double[] inversePivot;
  private final double[] work;

  /** The end of each column's part that has been computed. */
  private final int[] end;

  /** The columns of each row of L, row after row, in increasing order. */
  private final int[] rowPattern;

  private final int[] rowEnd;
  private int failedStep;

  public SimplicialLdl(Symbolic symbolic, Kernels kernels) {
    FactorTooLargeException.requireRoomFor(symbolic.entries());
    this.symbolic = symbolic;
    this.kernels = kernels;
    size = symbolic.size;
    start = new int[size + 1];
    for (int j = 0; j < size; j++) {
      start[j + 1] = start[j] + symbolic.count[j];
    }
    row = new int[start[size]];
    rowPattern = new int[start[size]];
    rowEnd = new int[size];
    value = new double[start[size]];
    inversePivot = new double[size];
    work = new double[2 * size];
    end = Arrays.copyOf(start, size);
    findPattern();
  }

  private SimplicialLdl(SimplicialLdl other) {
    symbolic = other.symbolic;
    kernels = other.kernels;
    size = other.size;
    start = other.start;
    row = other.row;
    rowPattern = other.rowPattern;
    rowEnd = other.rowEnd;
    value = new double[row.length];
    inversePivot = new double[size];
    work = new double[2 * size];
    end = new int[size];
  }

  @Override
  public Ldl twin() {
    return new SimplicialLdl(this);
  }

  // Row i of L is the union of the paths up the tree from the matrix's entries in that row.
  private void findPattern() {
    int[] visitedBy = new int[size];
    int filled = 0;
    for (int i = 0; i < size; i++) {
      visitedBy[i] = i;
      rowEnd[i] = filled;
      for (int k = symbolic.rowStart[i]; k < symbolic.rowStart[i + 1]; k++) {
        for (int j = symbolic.rowColumn[k]; visitedBy[j] != i; j = symbolic.parent[j]) {
          visitedBy[j] = i;
          row[end[j]++] = i;
          filled++;
        }
      }
    }
    for (int j = 0; j < size; j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        rowPattern[rowEnd[row[k]]++] = j;
      }
    }
  }

  @Override
  public boolean factor(double[] values, int positive, Deadline deadline) {
    double[] w = work;
    Arrays.fill(w, 0, size, 0);
    System.arraycopy(start, 0, end, 0, size);
    long done = 0;
    int entry = 0;
    int next = 0;
    for (int i = 0; i < size; i++) {
      for (int last = symbolic.rowStart[i + 1]; entry != last; entry++) {
        w[symbolic.rowColumn[entry]] = values[symbolic.source[entry]];
      }
      double pivot = w[i];
      w[i] = 0;
      while (next != rowEnd[i]) {
        int j = rowPattern[next++];
        double known = w[j];
        w[j] = 0;
        int last = end[j]++;
        int k = start[j];
        value[last] = known * inversePivot[j];
        pivot -= value[last] * known;
        done += last - k + 1;
        if (last - k > PAIRED && symbolic.continues(j)) {
          // The next column has the same rows, but for its own, so one pass serves both.
          double second = w[++j] - value[k++] * known;
          w[j] = 0;
          next++;
          int shift = start[j] - k;
          for (; k != last; k++) {
            w[row[k]] -= value[k] * known + value[k + shift] * second;
          }
          value[end[j]] = second * inversePivot[j];
          pivot -= value[end[j]++] * second;
        } else {
          for (; k != last; k++) {
            w[row[k]] -= value[k] * known;
          }
        }
      }
      if (!((symbolic.order[i] < positive ? pivot : -pivot) > 0) || Double.isInfinite(pivot)) {
        failedStep = i;
        return false;
      }
      inversePivot[i] = 1 / pivot;
      if (done > WORK_PER_DEADLINE_CHECK) {
        deadline.check();
        done = 0;
      }
    }
    return true;
  }

  /** After {@link #factor} has failed, the vector d for which d'Md is the bad pivot. */
  public double[] failedDirection() {
    int step = failedStep;
    Arrays.fill(work, 0, size, 0);
    double[] direction = new double[size];
    work[step] = 1;
    direction[symbolic.order[step]] = 1;
    for (int j = step - 1; j >= 0; j--) {
      for (int k = start[j]; k < end[j]; k++) {
        work[j] -= value[k] * work[row[k]];
      }
      direction[symbolic.order[j]] = work[j];
    }
    return direction;
  }

  // One cursor runs through all of L and back. Columns are short, and in this form the JIT does
  // not wrap each inner loop in an unrolled one that would seldom be entered.
  @Override
  public void solve(double[] b) {
    int[] order = symbolic.order;
    double[] w = work;
    for (int j = 0; j < size; j++) {
      w[j] = b[order[j]];
    }
    int k = 0;
    for (int j = 0; j < size; j++) {
      double x = w[j];
      int last = start[j + 1];
      for (k = x == 0 ? last : k; k != last; k++) {
        w[row[k]] -= value[k] * x;
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      double x = w[j] * inversePivot[j];
      for (int last = start[j]; k != last; ) {
        k--;
        x -= value[k] * w[row[k]];
      }
      w[j] = x;
      b[order[j]] = x;
    }
  }

  // The two vectors lie interleaved, so that one cache line and one index serve both.
  @Override
  public void solvePaired(double[] first, double[] second) {
    int[] order = symbolic.order;
    double[] w = work;
    for (int j = 0; j < size; j++) {
      w[2 * j] = first[order[j]];
      w[2 * j + 1] = second[order[j]];
    }
    kernels.solveInterleaved(start, row, value, inversePivot, w);
    for (int j = 0; j < size; j++) {
      first[order[j]] = w[2 * j];
      second[order[j]] = w[2 * j + 1];
    }
  }
}
