package org.krylovqp.solver.problem;

import static org.krylovqp.solver.linalg.Vectors.max;

import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.cone.Intervals;

/**
 * The products of one point, and its residuals in maximum norms. They are cheap, and steer the
 * methods on the scaled problem, whose data has size 1. No verdict rests on them.
 */
public final class KktResiduals {
  public final double[] px;
  public final double[] ax;
  public final double[] aty;

  // The absolute residuals, and the sizes of what they are differences of.
  public double primal;
  public double primalSize;
  public double dual;
  public double dualSize;

  /** The parts of the duality gap, added up by size and relative to the objective. */
  public double gap;

  private final double[] face;

  // The sums of which the gap is the ratio.
  private double parts;
  private double objective;

  public KktResiduals(Qp problem) {
    px = new double[problem.n];
    ax = new double[problem.m];
    aty = new double[problem.n];
    face = new double[problem.m];
  }

  /** The largest relative residual. It is not finite if the point or one of its products is not. */
  public double error() {
    return Math.max(gap, Math.max(primal / (1 + primalSize), dual / (1 + dualSize)));
  }

  /** Measures a point, and returns whether it is finite. */
  public boolean evaluate(Qp problem, Point point) {
    return evaluate(problem, point, null);
  }

  /**
   * The same, for a method that has values of its own for the rows, within their cones. They stand
   * in for the nearest ones, except on intervals, where a projection costs nothing.
   */
  public boolean evaluate(Qp problem, Point point, double @Nullable [] rowValues) {
    problem.p.multiply(point.x, px);
    problem.rowValues(point, ax);
    problem.a.multiplyTransposed(point.y, aty);
    if (rowValues == null) {
      problem.project(ax, face);
    } else {
      int from = problem.intervals.size;
      problem.intervals.project(ax, face);
      System.arraycopy(rowValues, from, face, from, problem.m - from);
    }
    measureRows();
    problem.moveToFace(point.y, face);
    parts = 0;
    objective = problem.intervals.cap.length > 0 ? problem.constant : 0;
    addElasticCosts(problem.intervals, point.y);
    addSlacks(point.y);
    measureColumns(problem.c, point.x);
    gap = parts / (1 + Math.abs(objective));
    return Double.isFinite(error() + objective);
  }

  private void measureRows() {
    double residual = 0;
    double size = 0;
    for (int i = 0; i < ax.length; i++) {
      residual = max(residual, Math.abs(face[i] - ax[i]));
      size = max(size, Math.abs(ax[i]));
    }
    primal = residual;
    primalSize = size;
  }

  private void addElasticCosts(Intervals rows, double[] y) {
    for (int i = 0; i < rows.cap.length; i++) {
      objective += rows.softness[i] * y[i] * y[i] / 2;
      double excess = Math.abs(ax[i] - rows.clip(i, ax[i]));
      if (excess > 0 && rows.cap[i] < Double.POSITIVE_INFINITY) {
        // Passing the bound has a cost, and the gap is what the multiplier leaves of that.
        objective += excess * rows.cap[i];
        parts += excess * Math.abs(rows.cap[i] - Math.abs(y[i]));
        face[i] = ax[i];
      }
    }
  }

  private void addSlacks(double[] y) {
    for (int i = 0; i < ax.length; i++) {
      parts += Math.abs((face[i] - ax[i]) * y[i]);
    }
  }

  private void measureColumns(double[] c, double[] x) {
    double residual = 0;
    double size = 0;
    for (int j = 0; j < px.length; j++) {
      double entry = Math.abs(px[j] + c[j] + aty[j]);
      objective += (px[j] / 2 + c[j]) * x[j];
      parts += entry * Math.abs(x[j]);
      residual = max(residual, entry);
      size = max(max(size, Math.abs(px[j])), max(Math.abs(c[j]), Math.abs(aty[j])));
    }
    dual = residual;
    dualSize = size;
  }
}
