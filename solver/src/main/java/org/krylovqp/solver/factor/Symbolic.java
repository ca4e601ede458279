package org.krylovqp.solver.factor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.ordering.MinimumDegree;
import org.krylovqp.solver.ordering.NestedDissection;

/**
 * All that a symmetric pattern decides about its factorization LDL': the order of elimination, the
 * elimination tree and the length of each column of L. It takes no more memory than the matrix, so
 * a factor's size is known before it is allocated.
 */
public final class Symbolic {
  static final int ROOT = -1;

  /** Nested dissection is tried when a factorization has this many flops for each entry. */
  private static final double DISSECTION_FLOPS = 6000;

  // Panels pay from this many flops on, if the typical entry of L is in a column this long.
  private static final double DENSE_FLOPS = 2e6;
  private static final double LONG_COLUMN = 40;

  /** How many flops the dense kernels do in the time of one flop of a solve. */
  private static final double DENSE_SPEED = 4;

  // Up to this order, a matrix with this share of all entries is factored as a full one.
  private static final int SMALL = 700;
  private static final double FULL = 0.6;

  /** The pattern if it is taken as full. The arrays of the analysis are then empty. */
  @Nullable SparseMatrix full;

  final int size;

  /** The original row that is eliminated k-th. */
  final int[] order;

  /** The reordered matrix's lower triangle by rows, unsorted, with each entry's original place. */
  final int[] rowStart;

  final int[] rowColumn;
  final int[] source;

  final int[] parent;

  /** The entries below the diagonal in each column of L. */
  final int[] count;

  private final long entries;
  private final double flops;

  /** Analyses the matrix with this lower triangle, in the given order of elimination. */
  Symbolic(SparseMatrix lower, int[] order, Deadline deadline) {
    this.order = order;
    size = lower.rows;
    rowStart = new int[size + 1];
    rowColumn = new int[lower.entries()];
    source = new int[lower.entries()];
    parent = new int[size];
    count = new int[size];
    permute(lower);
    countColumns(deadline);
    long total = 0;
    double work = 0;
    for (int length : count) {
      total += length;
      work += (double) length * (length + 2);
    }
    entries = total;
    flops = work;
  }

  /** Renumbers an analysis in a way that keeps its tree. */
  private Symbolic(SparseMatrix lower, Symbolic other, int[] place) {
    size = other.size;
    order = new int[size];
    rowStart = new int[size + 1];
    rowColumn = new int[lower.entries()];
    source = new int[lower.entries()];
    parent = new int[size];
    count = new int[size];
    entries = other.entries;
    flops = other.flops;
    for (int j = 0; j < size; j++) {
      order[place[j]] = other.order[j];
      parent[place[j]] = other.parent[j] == ROOT ? ROOT : place[other.parent[j]];
      count[place[j]] = other.count[j];
    }
    permute(lower);
  }

  /** Takes a matrix as full, which needs no order and no tree. */
  private Symbolic(SparseMatrix lower) {
    full = lower;
    size = lower.rows;
    order = new int[size];
    Arrays.setAll(order, k -> k);
    rowStart = rowColumn = source = parent = count = new int[0];
    entries = size * (size - 1L) / 2;
    flops = Math.pow(size, 3) / 3;
  }

  /** Analyses the symmetric matrix with this lower triangle for the factor that suits it. */
  public static Symbolic of(SparseMatrix lower, Deadline deadline) {
    boolean isFull = lower.rows <= SMALL && lower.entries() > FULL * lower.rows * lower.rows / 2;
    return isFull ? new Symbolic(lower) : sparse(lower, deadline);
  }

  /** Orders and analyses the symmetric matrix with this lower triangle as a sparse one. */
  public static Symbolic sparse(SparseMatrix lower, Deadline deadline) {
    Symbolic best = new Symbolic(lower, MinimumDegree.order(lower, deadline), deadline);
    if (best.flops > DISSECTION_FLOPS * (lower.entries() + 1e4)) {
      Symbolic dissected = new Symbolic(lower, NestedDissection.order(lower, deadline), deadline);
      best = dissected.flops < best.flops ? dissected : best;
    }
    return best.hasDenseBlocks() ? best.inPostorder(lower) : best;
  }

  /** The same factor with each subtree's columns together, as supernodes need them. */
  Symbolic inPostorder(SparseMatrix lower) {
    int[] subtree = new int[size];
    for (int j = 0; j < size; j++) {
      subtree[j]++;
      if (parent[j] != ROOT) {
        subtree[parent[j]] += subtree[j];
      }
    }
    // Parents come first, and each hands out the places before its own, from the last one down.
    int[] place = new int[size];
    int[] free = new int[size];
    int freeForRoots = size;
    for (int j = size - 1; j >= 0; j--) {
      if (parent[j] == ROOT) {
        place[j] = freeForRoots - 1;
        freeForRoots -= subtree[j];
      } else {
        place[j] = free[parent[j]] - 1;
        free[parent[j]] -= subtree[j];
      }
      free[j] = place[j];
    }
    return new Symbolic(lower, this, place);
  }

  /** Whether the next column of L has the rows of this one, but for its own. */
  boolean continues(int j) {
    return parent[j] == j + 1 && count[j] == count[j + 1] + 1;
  }

  /** Whether the columns are long enough for dense kernels to pay. */
  boolean hasDenseBlocks() {
    return flops > DENSE_FLOPS && flops > LONG_COLUMN * (double) entries;
  }

  double factorFlops() {
    return flops;
  }

  /** The original row that is eliminated k-th. */
  public int rowAt(int k) {
    return order[k];
  }

  /** The entries of L below the diagonal. */
  public long entries() {
    return entries;
  }

  /** The time of a factorization, in units of the time that one flop of a solve takes. */
  public double factorCost() {
    return hasDenseBlocks() || full != null ? flops / DENSE_SPEED + 2 * solveFlops() : flops;
  }

  public double solveFlops() {
    return 4.0 * entries + size;
  }

  private void permute(SparseMatrix lower) {
    int[] place = new int[size];
    for (int k = 0; k < size; k++) {
      place[order[k]] = k;
    }
    for (int i = 0; i < size; i++) {
      for (int k = lower.start[i]; k < lower.start[i + 1]; k++) {
        rowStart[Math.max(place[i], place[lower.column[k]]) + 1]++;
      }
    }
    for (int i = 0; i < size; i++) {
      rowStart[i + 1] += rowStart[i];
    }
    int[] next = Arrays.copyOf(rowStart, size);
    for (int i = 0; i < size; i++) {
      for (int k = lower.start[i]; k < lower.start[i + 1]; k++) {
        int j = place[lower.column[k]];
        int slot = next[Math.max(place[i], j)]++;
        rowColumn[slot] = Math.min(place[i], j);
        source[slot] = k;
      }
    }
  }

  // Row i of L has an entry in every column on a path up the tree from an entry of the matrix to i.
  private void countColumns(Deadline deadline) {
    int[] visitedBy = new int[size];
    long total = 0;
    for (int i = 0; i < size; i++) {
      if (i % 256 == 0) {
        deadline.check();
        if (total > Integer.MAX_VALUE) {
          FactorTooLargeException.requireRoomFor(total); // no need to count on
        }
      }
      parent[i] = ROOT;
      visitedBy[i] = i;
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        for (int j = rowColumn[k]; visitedBy[j] != i; j = parent[j]) {
          if (parent[j] == ROOT) {
            parent[j] = i;
          }
          count[j]++;
          total++;
          visitedBy[j] = i;
        }
      }
    }
  }
}
