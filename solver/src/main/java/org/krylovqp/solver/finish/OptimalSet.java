package org.krylovqp.solver.finish;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.linalg.RowBuilder;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * Problems that choose among tied optima. Given one optimum (x*, y*), the others are the feasible x
 * with Px = Px* that keep every row with a multiplier where it is. All of them share y*.
 */
public final class OptimalSet {
  /** An optimum has run away if it is this many times as large as the data suggests. */
  private static final double FAR = 1e3;

  private OptimalSet() {}

  /** Whether a point of a scaled problem is far larger than its bounds and costs explain. */
  public static boolean isFarOut(Qp problem, Point point) {
    if (Vectors.largest(point.x) <= FAR) {
      return false;
    }
    double[] bounds = new double[problem.m];
    problem.constants(new double[problem.m], bounds);
    return Vectors.largest(point.x) > FAR * Vectors.largest(bounds);
  }

  /** The problem of the optimum with the least norm. */
  public static Qp smallest(Qp problem, Point optimum) {
    int[] indices = IntStream.rangeClosed(0, problem.n).toArray();
    SparseMatrix identity =
        new SparseMatrix(
            problem.n,
            problem.n,
            indices,
            Arrays.copyOf(indices, problem.n),
            Vectors.filled(problem.n, 1));
    Qp set = of(problem, optimum);
    return set.withMatrices(identity, set.a);
  }

  /**
   * A linear program whose optimum is a vertex of the optimal set. It minimizes a sum of slacks,
   * which is bounded, with random weights, which leave no tie.
   */
  public static Qp vertex(Qp problem, Point optimum, Random random) {
    Qp set = of(problem, optimum);
    double[] weights = new double[set.m];
    for (int i = 0; i < set.m; i++) {
      double side = Double.isFinite(set.intervals.lower[i]) ? 1 : -1;
      weights[i] =
          set.intervals.isEquality(i) || set.intervals.isFree(i)
              ? 0
              : side * (1 + random.nextDouble());
    }
    double[] cost = new double[set.n];
    set.a.multiplyTransposed(weights, cost);
    return set.withCost(cost);
  }

  /**
   * The rows of A, and then those of P. They are widened to hold the given optimum exactly, and
   * those of further cones stay where they are.
   */
  private static Qp of(Qp problem, Point optimum) {
    Intervals given = problem.intervals;
    RowBuilder rows = new RowBuilder(problem.n, problem.a.entries() + problem.p.entries());
    double[] lower = new double[problem.m + problem.n];
    double[] upper = new double[problem.m + problem.n];
    for (int i = 0; i < lower.length; i++) {
      SparseMatrix source = i < problem.m ? problem.a : problem.p;
      int row = i < problem.m ? i : i - problem.m;
      rows.addRow(source, row, 1);
      rows.endRow();
      double value = source.rowTimes(row, optimum.x);
      boolean held = i >= given.size || optimum.y[i] != 0 || given.isEquality(i);
      lower[i] = held ? value : Math.min(given.lower[i], value);
      upper[i] = held ? value : Math.max(given.upper[i], value);
    }
    return new Qp(
        SparseMatrix.zero(problem.n, problem.n), new double[problem.n], rows.build(), lower, upper);
  }
}
