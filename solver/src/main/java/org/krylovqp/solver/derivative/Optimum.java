package org.krylovqp.solver.derivative;

import java.util.Arrays;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * A point of a scaled problem, with what it leaves of the conditions Px + c + A'y = 0 and Ax = Π(Ax
 * + y), where Π projects on the set in which the rows must lie.
 */
final class Optimum {
  /** A point that leaves no more than this share of its size is as good as rounding allows. */
  private static final double EXACT = 1e-12;

  /** Slacks and multipliers below this share of the largest cannot be told from 0. */
  private static final double RESOLUTION = 1e-10;

  /** Nor can those that are less than this multiple of the error. */
  private static final double MARGIN = 10;

  /** The scaling expects sizes of 1. A far smaller x or y may be nothing but rounding. */
  private static final double LEAST_SIZE = 1e-4;

  private static final int NEWTON_STEPS = 8;

  final Qp problem;
  final Point point;

  /** Ax. */
  final double[] rows;

  private final double[] residual;
  private final double error;
  private final double primalSize;
  private final double dualSize;

  Optimum(Qp problem, Point point) {
    this.problem = problem;
    this.point = point;
    int n = problem.n;
    rows = new double[problem.m];
    problem.a.multiply(point.x, rows);
    double[] projected = rows.clone();
    Vectors.addMultiple(1, point.y, projected);
    problem.project(projected, projected);
    residual = new double[n + problem.m];
    problem.descent(point, residual);
    for (int i = 0; i < problem.m; i++) {
      residual[n + i] = isEmpty(problem, i) ? 0 : projected[i] - rows[i];
    }
    error = Vectors.largest(residual);
    primalSize = Math.max(LEAST_SIZE, Vectors.largest(point.x));
    dualSize = Math.max(LEAST_SIZE, Math.max(Vectors.largest(point.y), Vectors.largest(problem.c)));
  }

  /** Whether a row is an interval that holds no variable, and so has no say in the optimum. */
  static boolean isEmpty(Qp problem, int row) {
    int k = problem.a.start[row];
    while (k < problem.a.start[row + 1] && problem.a.value[k] == 0) {
      k++;
    }
    return row < problem.intervals.size && k == problem.a.start[row + 1];
  }

  /**
   * The point after Newton steps for as long as they gain. The solver's tolerance is too coarse to
   * tell a constraint that barely binds from one that barely does not.
   */
  Optimum refined() {
    Optimum best = this;
    Optimum last = this;
    for (int step = 0; step < NEWTON_STEPS && best.accuracy() > EXACT; step++) {
      Optimum before = last;
      last = last.afterNewtonStep();
      if (last.error < best.error) {
        best = last;
      } else if (!(last.error < before.error) && (step > 0 || Double.isNaN(last.error))) {
        // The first step may lose, by correcting the guess of what binds.
        break;
      }
    }
    return best;
  }

  /** The error as a share of the point's size. */
  double accuracy() {
    return error / Math.max(primalSize, dualSize);
  }

  /** The share of an entry of the linearized conditions that is in doubt. */
  double doubt() {
    return MARGIN * accuracy();
  }

  /** The greatest slack that counts as 0. */
  double zeroSlack() {
    return Math.max(RESOLUTION * primalSize, MARGIN * error);
  }

  /** The greatest multiplier that counts as 0. */
  double zeroMultiplier() {
    return Math.max(RESOLUTION * dualSize, MARGIN * error);
  }

  /** A copy of the point, with zeros for what rounding has left of them. */
  Point cleaned() {
    Point clean = point.copy();
    Arrays.setAll(clean.x, j -> Math.abs(point.x[j]) > EXACT * primalSize ? point.x[j] : 0);
    Arrays.setAll(clean.y, i -> Math.abs(point.y[i]) > EXACT * dualSize ? point.y[i] : 0);
    return clean;
  }

  private Optimum afterNewtonStep() {
    Point next = new Point(problem);
    next.unpack(new Equations(new Faces(this, 0, 0), doubt()).solve(residual).values());
    Vectors.addMultiple(1, point.x, next.x);
    Vectors.addMultiple(1, point.y, next.y);
    return new Optimum(problem, next);
  }
}
