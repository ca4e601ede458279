package org.krylovqp.solver.factor;

import java.util.Arrays;

/**
 * The columns of L in runs that share their rows. Each run is a dense panel, stored by columns: its
 * own rows first, then the rows below. The elimination tree must be in postorder.
 */
final class Supernodes {
  /** Wider panels would push the operands of a product out of the fastest cache. */
  static final int WIDEST = 64;

  /** A column joins a run if the panel then stores at most this share of zeros. */
  private static final double ZEROS = 0.1;

  /** Or this many, since a narrow panel costs more than a few zeros. */
  private static final int FEW_ZEROS = 16;

  final int count;

  /** Supernode s has the columns from {@code first[s]} up to {@code first[s + 1]}. */
  final int[] first;

  /** Its rows below those are {@code row[rowStart[s]]} up to {@code row[rowStart[s + 1]]}. */
  final int[] rowStart;

  final int[] row;

  /** Where each panel begins among the values. */
  final int[] panel;

  /** The supernode of each column. */
  final int[] owner;

  // The updates of supernode s are those from updateStart[s] on. Each comes from an earlier
  // supernode, whose rows from row[updateFrom] on begin with columns of s.
  final int[] updateStart;
  final int[] updateSource;
  final int[] updateFrom;

  final int tallest;

  Supernodes(Symbolic symbolic) {
    first = partition(symbolic);
    count = first.length - 1;
    owner = new int[symbolic.size];
    rowStart = new int[count + 1];
    panel = new int[count + 1];
    long values = 0;
    int height = 0;
    for (int s = 0; s < count; s++) {
      Arrays.fill(owner, first[s], first[s + 1], s);
      rowStart[s + 1] = rowStart[s] + symbolic.count[first[s + 1] - 1];
      values += (long) width(s) * height(s);
      panel[s + 1] = (int) values;
      height = Math.max(height, height(s));
    }
    FactorTooLargeException.requireRoomFor(values);
    tallest = height;
    row = new int[rowStart[count]];
    collectRows(symbolic);
    updateStart = new int[count + 1];
    forEachUpdate((target, source, from) -> updateStart[target + 1]++);
    for (int s = 0; s < count; s++) {
      updateStart[s + 1] += updateStart[s];
    }
    updateSource = new int[updateStart[count]];
    updateFrom = new int[updateStart[count]];
    int[] next = updateStart.clone();
    forEachUpdate(
        (target, source, from) -> {
          updateSource[next[target]] = source;
          updateFrom[next[target]++] = from;
        });
  }

  int width(int s) {
    return first[s + 1] - first[s];
  }

  int below(int s) {
    return rowStart[s + 1] - rowStart[s];
  }

  int height(int s) {
    return width(s) + below(s);
  }

  /** The supernode that must wait for this one, or {@link Symbolic#ROOT}. */
  int parent(int s) {
    return below(s) == 0 ? Symbolic.ROOT : owner[row[rowStart[s]]];
  }

  /** Where each entry of the analysed triangle is stored in L. */
  int[] places(Symbolic symbolic) {
    int[] places = new int[symbolic.source.length];
    // The rows come in order, so each panel's cursor only moves down.
    int[] cursor = rowStart.clone();
    for (int i = 0; i < symbolic.size; i++) {
      for (int k = symbolic.rowStart[i]; k < symbolic.rowStart[i + 1]; k++) {
        int j = symbolic.rowColumn[k];
        int s = owner[j];
        while (i >= first[s + 1] && row[cursor[s]] < i) {
          cursor[s]++;
        }
        int inPanel = i < first[s + 1] ? i - first[s] : width(s) + cursor[s] - rowStart[s];
        places[symbolic.source[k]] = panel[s] + (j - first[s]) * height(s) + inPanel;
      }
    }
    return places;
  }

  private static int[] partition(Symbolic symbolic) {
    int[] first = new int[symbolic.size + 1];
    int count = 0;
    long zeros = 0;
    for (int j = 1; j <= symbolic.size; j++) {
      int width = j - first[count];
      if (j < symbolic.size && symbolic.parent[j - 1] == j && width < WIDEST) {
        long added = (long) width * (symbolic.count[j] + 1 - symbolic.count[j - 1]);
        double stored = (width + 1.0) * (symbolic.count[j] + width / 2.0);
        if (added == 0 || zeros + added <= Math.max(FEW_ZEROS, ZEROS * stored)) {
          zeros += added;
          continue;
        }
      }
      first[++count] = j;
      zeros = 0;
    }
    return Arrays.copyOf(first, count + 1);
  }

  // As for single columns, row i is in every supernode on a path up the tree from an entry to i.
  private void collectRows(Symbolic symbolic) {
    int[] next = rowStart.clone();
    int[] visitedBy = new int[count];
    for (int i = 0; i < symbolic.size; i++) {
      visitedBy[owner[i]] = i;
      for (int k = symbolic.rowStart[i]; k < symbolic.rowStart[i + 1]; k++) {
        int s = owner[symbolic.rowColumn[k]];
        for (; visitedBy[s] != i; s = owner[symbolic.parent[first[s + 1] - 1]]) {
          visitedBy[s] = i;
          row[next[s]++] = i;
        }
      }
    }
  }

  private interface UpdateVisitor {
    void visit(int target, int source, int from);
  }

  private void forEachUpdate(UpdateVisitor visitor) {
    for (int s = 0; s < count; s++) {
      for (int k = rowStart[s]; k < rowStart[s + 1]; k++) {
        if (k == rowStart[s] || owner[row[k]] != owner[row[k - 1]]) {
          visitor.visit(owner[row[k]], s, k);
        }
      }
    }
  }
}
