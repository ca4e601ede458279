package org.krylovqp.solver.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.linalg.RowBuilder;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * Moves the soft equalities of a folded problem into its objective, where each is a square. A fit
 * to many observations then has the size of its coefficients.
 */
final class NormalEquations {
  final Qp reduced;

  private final Qp elastic;
  private final int[] kept;

  /** The reduction, or null unless a full P has fewer entries than the rows that would go. */
  static @Nullable NormalEquations of(Qp elastic) {
    long entries = 0;
    for (int i = 0; i < elastic.m; i++) {
      entries += isSquare(elastic.intervals, i) ? elastic.a.rowLength(i) : 0;
    }
    return (long) elastic.n * elastic.n < entries ? new NormalEquations(elastic) : null;
  }

  private static boolean isSquare(Intervals rows, int i) {
    return rows.isEquality(i) && rows.softness[i] > 0;
  }

  private NormalEquations(Qp elastic) {
    this.elastic = elastic;
    Intervals rows = elastic.intervals;
    kept = IntStream.range(0, elastic.m).filter(i -> !isSquare(rows, i)).toArray();
    double[][] lower = new double[elastic.n][elastic.n];
    double[] c = elastic.c.clone();
    double constant = elastic.constant;
    for (int i = 0; i < elastic.m; i++) {
      constant += isSquare(rows, i) ? addSquare(i, lower, c) : 0;
    }
    Intervals rest =
        new Intervals(
            ofKept(rows.lower), ofKept(rows.upper), ofKept(rows.softness), ofKept(rows.cap));
    reduced = new Qp(hessian(lower), c, elastic.a.select(kept), rest, List.of(), constant);
  }

  /** Adds (a'x − b)² ÷ (2·softness) to a lower triangle and to c, and returns its constant. */
  private double addSquare(int i, double[][] lower, double[] c) {
    SparseMatrix a = elastic.a;
    double weight = 1 / elastic.intervals.softness[i];
    double b = elastic.intervals.upper[i];
    for (int k = a.start[i]; k < a.start[i + 1]; k++) {
      double entry = weight * a.value[k];
      double[] row = lower[a.column[k]];
      c[a.column[k]] -= entry * b;
      for (int e = a.start[i]; e <= k; e++) {
        row[a.column[e]] += entry * a.value[e];
      }
    }
    return weight * b * b / 2;
  }

  private SparseMatrix hessian(double[][] lower) {
    RowBuilder p = new RowBuilder(elastic.n, elastic.n * elastic.n);
    for (int i = 0; i < elastic.n; i++) {
      for (int j = 0; j < elastic.n; j++) {
        double entry = elastic.p.get(i, j) + lower[Math.max(i, j)][Math.min(i, j)];
        if (entry != 0) {
          p.add(j, entry);
        }
      }
      p.endRow();
    }
    return p.build();
  }

  private double[] ofKept(double[] values) {
    double[] selected = new double[kept.length];
    Arrays.setAll(selected, r -> values[kept[r]]);
    return selected;
  }

  /** The point of the reduced problem, which shares its x with the given one. */
  Point reduce(Point point) {
    return new Point(point.x, ofKept(point.y));
  }

  /** The point of the elastic problem, which shares its x with the given one. */
  Point restore(Point point) {
    Intervals rows = elastic.intervals;
    double[] y = new double[elastic.m];
    for (int i = 0, r = 0; i < elastic.m; i++) {
      y[i] =
          isSquare(rows, i)
              ? (elastic.a.rowTimes(i, point.x) - rows.upper[i]) / rows.softness[i]
              : point.y[r++];
    }
    return new Point(point.x, y);
  }
}
