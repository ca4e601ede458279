package org.krylovqp.solver.finish;

import java.util.Arrays;
import java.util.List;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.cone.RowBasis;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.factor.RefinedKkt;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/** Solves (P + σI)·dx + A'dy = u and A·dx − G⁻¹dy = v, for the weights G of intervals and cones. */
final class NewtonSystem {
  private static final int CONDENSED_ROUNDS = 5;

  /** A solve that is asked for no more than this accuracy gets one round. */
  private static final double ONE_ROUND = 1e-5;

  /** A direction may leave this share of the residual that it is to remove. */
  private static final double UNMET = 0.01;

  /** Or this much, on data of size 1. */
  private static final double NEGLIGIBLE = 1e-11;

  private final NewtonMatrix matrix;
  private final RefinedKkt kkt;
  private final double[] packed;
  private double[] room = {};

  NewtonSystem(NewtonMatrix matrix, int refinementSteps) {
    this.matrix = matrix;
    kkt = new RefinedKkt(matrix.p, matrix.a, matrix.kkt, refinementSteps, matrix.regularization());
    packed = new double[matrix.p.rows + matrix.a.rows];
  }

  /** Returns whether a stable factor was found. */
  boolean factor(
      Qp problem,
      double sigma,
      double[] weights,
      List<? extends RowBasis.Source> cones,
      Deadline deadline) {
    Intervals rows = problem.intervals;
    room = room.length == rows.softness.length ? room : new double[rows.softness.length];
    double[] softened = rows.softened(weights, room);
    return kkt.factor(sigma, matrix.update(problem, cones, softened, deadline), deadline);
  }

  boolean isFactored() {
    return kkt.isFactored();
  }

  /** Overwrites (u, v) with (dx, dy), refined until the residual has shrunk by the given factor. */
  void solve(Qp problem, Point b, double tolerance, Deadline deadline) {
    if (!matrix.isCondensed) {
      solveRows(b, tolerance, deadline);
    } else {
      solveCondensed(problem, b, tolerance, deadline);
    }
  }

  private void solveRows(Point b, double tolerance, Deadline deadline) {
    matrix.pack(b, packed);
    kkt.solve(packed, tolerance, deadline);
    matrix.unpack(packed, b);
  }

  /**
   * A Schur complement squares the condition number, so the first equation is then solved again for
   * what the cones' own products leave of it.
   */
  private void solveCondensed(Qp problem, Point b, double tolerance, Deadline deadline) {
    double[] u = b.x.clone();
    Point change = b.copy();
    double[] rows = new double[problem.m];
    b.set(new Point(problem));
    for (ShiftedCone cone : problem.conic) {
      System.arraycopy(
          change.y, cone.from, b.y, cone.from, cone.isCondensed() ? cone.apex.length : 0);
    }
    double error = findUnmet(problem, u, b, change.x);

    for (int round = 0; round < CONDENSED_ROUNDS; round++) {
      solveRows(change, tolerance, deadline);
      problem.a.multiply(change.x, rows);
      matrix.operators.forEach(operator -> operator.addProduct(rows, change.y));
      Vectors.addMultiple(1, change.x, b.x);
      Vectors.addMultiple(1, change.y, b.y);
      Arrays.fill(change.y, 0);
      double before = error;
      error = findUnmet(problem, u, b, change.x);
      if (error <= Math.max(UNMET * Vectors.largest(u), NEGLIGIBLE)
          || tolerance >= ONE_ROUND
          || (round > 0 && 2 * error > before)) {
        return;
      }
    }
  }

  /** Sets out to u − P·dx − A'dy, and returns its size. */
  private static double findUnmet(Qp problem, double[] u, Point solution, double[] out) {
    problem.a.multiplyTransposed(solution.y, out);
    Arrays.setAll(out, j -> u[j] - problem.p.rowTimes(j, solution.x) - out[j]);
    return Vectors.largest(out);
  }
}
