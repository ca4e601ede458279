package org.krylovqp.solver.derivative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.cone.Projection;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Qp;

/**
 * Where an optimum lies on each cone, as the Jacobian D of the projection at Ax + y. On an
 * interval, D is 0 if the row binds and 1 if not. At a kink, D is that of the side on which less
 * binds.
 */
final class Faces {
  /** A Jacobian that changes by this much within the accuracy of the point has a jump there. */
  private static final double JUMP = 1e-3;

  final Qp problem;

  /** Whether each interval binds. */
  final boolean[] binds;

  /** Whether each interval presses on its upper bound, or else is nearer to it. */
  final boolean[] upper;

  /** The projection on each further cone, which holds its Jacobian. */
  final List<Projection> projections = new ArrayList<>();

  /** The point at which each of those was taken. */
  final List<double[]> points = new ArrayList<>();

  final List<Kink> kinks = new ArrayList<>();

  /** Takes the greatest slack and the greatest multiplier that count as 0. Zeros find no kinks. */
  Faces(Optimum optimum, double zeroSlack, double zeroMultiplier) {
    problem = optimum.problem;
    Intervals rows = problem.intervals;
    binds = new boolean[rows.size];
    upper = new boolean[rows.size];
    for (int i = 0; i < rows.size; i++) {
      double y = optimum.point.y[i];
      double above = optimum.rows[i] - rows.lower[i];
      double below = rows.upper[i] - optimum.rows[i];
      upper[i] = below - y <= above + y;
      double slack = upper[i] ? below : above;
      double pressure = upper[i] ? y : -y;
      boolean empty = Optimum.isEmpty(problem, i);
      if (rows.isEquality(i) && !empty) {
        binds[i] = true;
      } else if (zeroSlack > 0 && slack < zeroSlack && (empty || pressure < zeroMultiplier)) {
        kinks.add(new Kink(i, new double[] {upper[i] ? 1 : -1}, q -> {}));
      } else {
        binds[i] = !empty && pressure > slack;
      }
    }
    for (ShiftedCone cone : problem.conic) {
      double[] point = cone.slice(optimum.rows);
      Arrays.setAll(point, k -> cone.apex[k] - point[k] - optimum.point.y[cone.from + k]);
      add(cone, point, Math.max(zeroSlack, zeroMultiplier));
    }
  }

  /** Replaces w by (I − D)w − Dz, which is 0 if w is a change of Ax and z goes with it. */
  void mismatch(double[] w, double[] z) {
    for (int i = 0; i < binds.length; i++) {
      w[i] = binds[i] ? w[i] : -z[i];
    }
    for (int c = 0; c < projections.size(); c++) {
      ShiftedCone cone = problem.conic.get(c);
      double[] sum = cone.slice(w);
      Vectors.addMultiple(1, cone.slice(z), sum);
      projections.get(c).differentiate(sum);
      for (int k = 0; k < sum.length; k++) {
        w[cone.from + k] -= sum[k];
      }
    }
  }

  /** Whether a row is an interval that does not bind. */
  boolean isLoose(int row) {
    return row < binds.length && !binds[row];
  }

  private void add(ShiftedCone cone, double[] point, double reach) {
    double[] inward = cone.interiorPoint();
    if (reach > 0) {
      Projection loose = projectionAt(cone, moved(point, reach, inward));
      Projection tight = projectionAt(cone, moved(point, -reach, inward));
      Kink kink = new Kink(cone.from, inward.clone(), q -> subtract(loose, tight, q));
      double[] probe = new SplittableRandom(0).doubles(point.length, -1, 1).toArray();
      kink.jump().accept(probe);
      if (Vectors.norm(probe) > JUMP) {
        kink.jump().accept(kink.outward());
        kinks.add(kink);
        Vectors.addMultiple(reach, inward, point);
      }
    }
    projections.add(projectionAt(cone, point.clone()));
    points.add(point);
  }

  private static double[] moved(double[] point, double step, double[] direction) {
    double[] moved = point.clone();
    Vectors.addMultiple(step, direction, moved);
    return moved;
  }

  private static Projection projectionAt(ShiftedCone cone, double[] scratch) {
    Projection projection = cone.projection();
    projection.project(scratch);
    return projection;
  }

  private static void subtract(Projection first, Projection second, double[] q) {
    double[] other = q.clone();
    first.differentiate(q);
    second.differentiate(other);
    Vectors.addMultiple(-1, other, q);
  }
}
