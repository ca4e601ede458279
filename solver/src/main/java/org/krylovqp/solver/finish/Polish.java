package org.krylovqp.solver.finish;

import java.util.Arrays;
import java.util.List;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.cone.Projection;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * Solves exactly with a guess of the active rows as equalities, and corrects the guess. It solves
 * for a correction to a point, so where the answer is not unique it stays near that point. With
 * further cones, a solve is one step of the semismooth Newton method.
 */
public final class Polish {
  private static final double SIGMA = 1e-14;
  private static final int REFINEMENT_STEPS = 8;

  /**
   * The residual at which refinement ends, relative to the size of the point. To remove rounding
   * errors too, it would shift the multipliers of dependent rows until their signs were wrong.
   */
  private static final double ROUNDING = 1e-15;

  /** An entry that a correction shrinks to this share is what rounding has left of a zero. */
  private static final double NEGLIGIBLE = 1e-14;

  private final NewtonSystem system;
  private final List<Projection> projections;
  private final double[] weights;

  /** The {@linkplain Intervals#state state} in which each row is held. */
  private final byte[] side;

  private final Point correction;

  public Polish(Qp problem, NewtonMatrix matrix) {
    system = new NewtonSystem(matrix, REFINEMENT_STEPS);
    projections = problem.conic.stream().map(ShiftedCone::projection).toList();
    weights = new double[problem.m];
    side = new byte[problem.intervals.size];
    correction = new Point(problem);
  }

  /** Takes the equalities, and the rows that have a multiplier, as the active ones. */
  public void guess(Qp problem, Point point) {
    for (int i = 0; i < side.length; i++) {
      side[i] = (byte) problem.intervals.state(i, point.y[i]);
    }
  }

  /** Whether the factor of the last solve is still there, so that another one costs little. */
  public boolean isFactored() {
    return system.isFactored();
  }

  /**
   * Moves the point to the optimum on the active rows. Multipliers of the wrong sign become zero.
   * Returns false if there is no stable factor.
   */
  public boolean solve(Qp problem, Point point, Deadline deadline) {
    holdRows(problem, point);
    splitCones(problem, point);
    if (!system.factor(problem, SIGMA, weights, projections, deadline)) {
      return false;
    }
    problem.descent(point, correction.x);
    double error = Math.hypot(Vectors.norm(correction.x), Vectors.norm(correction.y));
    system.solve(
        problem, correction, Math.min(0.01, ROUNDING * Vectors.norm(point.x) / error), deadline);
    correctVariables(problem, point);
    correctMultipliers(problem, point);
    splitCones(problem, point);
    return true;
  }

  /** Sets each interval's weight, and what it lacks of its bound. */
  private void holdRows(Qp problem, Point point) {
    Intervals rows = problem.intervals;
    for (int i = 0; i < side.length; i++) {
      boolean held = Math.abs(side[i]) == 1;
      double limit = held ? rows.bound(i, side[i]) : rows.cap(i);
      side[i] = Double.isFinite(limit) ? side[i] : 0;
      held &= side[i] != 0;
      weights[i] = held ? Projection.ACTIVE : Projection.INACTIVE;
      point.y[i] = held ? point.y[i] : side[i] == 0 ? 0 : Math.copySign(limit, side[i]);
      correction.y[i] = held ? limit - problem.rowValue(i, point) : 0;
    }
  }

  private void correctVariables(Qp problem, Point point) {
    double size = Vectors.largest(point.x);
    for (int j = 0; j < problem.n; j++) {
      double x = point.x[j] + correction.x[j];
      point.x[j] = Math.abs(x) > NEGLIGIBLE * size ? x : 0;
    }
  }

  /** It also puts each variable whose bound is held exactly on it. */
  private void correctMultipliers(Qp problem, Point point) {
    Intervals rows = problem.intervals;
    for (int i = 0; i < side.length; i++) {
      if (Math.abs(side[i]) == 1) {
        double y = Vectors.clamp(point.y[i] + correction.y[i], -rows.cap(i), rows.cap(i));
        point.y[i] = rows.isEquality(i) || y * side[i] > 0 ? y : 0;
        int k = problem.a.start[i];
        if (problem.a.rowLength(i) == 1 && problem.a.value[k] != 0 && rows.softness(i) == 0) {
          point.x[problem.a.column[k]] = rows.bound(i, side[i]) / problem.a.value[k];
        }
      }
    }
    for (int i = side.length; i < problem.m; i++) {
      point.y[i] += correction.y[i];
    }
  }

  /**
   * Splits each cone's b − Ax − y into a slack s in the cone and a new y that is complementary to
   * it. What the rows then lack, b − Ax − s, becomes the right-hand side.
   */
  private void splitCones(Qp problem, Point point) {
    for (int c = 0; c < projections.size(); c++) {
      ShiftedCone cone = problem.conic.get(c);
      double[] before = new double[cone.apex.length];
      Arrays.setAll(
          before,
          k -> cone.apex[k] - problem.a.rowTimes(cone.from + k, point.x) - point.y[cone.from + k]);
      double[] slack = before.clone();
      projections.get(c).project(slack);
      for (int k = 0; k < slack.length; k++) {
        double y = slack[k] - before[k];
        correction.y[cone.from + k] = point.y[cone.from + k] - y;
        point.y[cone.from + k] = y;
      }
    }
  }

  /**
   * Releases the rows that a solution has left without a multiplier, and takes in those that it
   * violates. Returns the number of changes.
   */
  public int revise(Qp problem, Point point) {
    Intervals rows = problem.intervals;
    int changes = 0;
    for (int i = 0; i < side.length; i++) {
      byte before = side[i];
      if (Math.abs(before) == 1) {
        side[i] = (byte) rows.state(i, point.y[i]);
      } else {
        double value = problem.rowValue(i, point);
        int outside = (int) Math.signum(value - rows.clip(i, value));
        side[i] = (byte) (before == 0 ? outside : outside == 0 ? before / 2 : before);
      }
      changes += side[i] == before ? 0 : 1;
    }
    return changes;
  }
}
