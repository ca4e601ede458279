package org.krylovqp.solver.operator;

import java.util.Arrays;
import org.krylovqp.solver.cone.Projector;
import org.krylovqp.solver.factor.KktSystem;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.problem.KktResiduals;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * ADMM on (x, v), where z = Π(v), the projection on the cones, and y = R(v − z). A step is one
 * solve and no product:
 *
 * <pre>
 *   [ P + σI   A'  ] [ x⁺ ]   [ σx − c ]
 *   [ A       −R⁻¹ ] [ ν  ] = [ 2z − v ]      v⁺ = z + R⁻¹ν
 * </pre>
 *
 * <p>The state is (√σ·x, √R·v), in which the step is averaged in the Euclidean norm, measured from
 * an anchor (x₀, Ax₀ + R⁻¹y₀) that follows the iteration. A solve's rounding error is then relative
 * to the distance from the anchor, not to the solution's size: iterative refinement at no cost.
 */
public final class KktAdmm implements Splitting, ActiveSetOperator {
  /** Keeps a relative residual finite when there is nothing to relate it to. */
  private static final double TINY = 1e-10;

  /** The entries of a factor that no longer fits in a processor's nearer caches. */
  private static final long BEYOND_CACHE = 1_000_000;

  /** While R stays, the anchor moves only once the error has fallen to this share of its own. */
  private static final double ANCHOR_RANGE = 1e-2;

  private final int n;
  private final int m;
  private final KktSystem kkt;
  private final StepSizes steps;
  private final WorkCounters counters;
  private Qp problem;

  /** √σ for each variable, then 1/√R for each row. */
  private final double[] weight;

  /** √R. */
  private final double[] root;

  private final double[] anchorX;
  private final double[] anchorAx;
  private double anchorError;

  /** −(Px₀ + c + A'y₀). */
  private final double[] descent;

  /** R⁻¹y₀ in the state's units. Indexed as the state is, like the four that follow. */
  private final double[] offset;

  // The v and z of the last application.
  private final double[] shifted;
  private final double[] projected;

  private final double[] scratch;
  private final double[] otherProjected;
  private Projector[] projectors = {};

  /** The z of the point that was last started from or read. */
  private final double[] rowValues;

  public KktAdmm(Qp problem, KktSystem kkt, WorkCounters counters) {
    this.counters = counters;
    this.problem = problem;
    this.kkt = kkt;
    n = problem.n;
    m = problem.m;
    steps = new StepSizes(problem, kkt.symbolic().factorCost() / kkt.symbolic().solveFlops());
    weight = new double[n + m];
    anchorX = new double[n];
    anchorAx = new double[m];
    descent = new double[n];
    offset = new double[n + m];
    shifted = new double[n + m];
    projected = new double[n + m];
    scratch = new double[n + m];
    otherProjected = new double[n + m];
    root = new double[m];
    rowValues = new double[m];
  }

  /** Whether a solve waits for memory and a projection is cheap, so that T(u) is nearly free. */
  public boolean pairsCheaply() {
    return problem.conic.isEmpty() && kkt.symbolic().entries() > BEYOND_CACHE;
  }

  @Override
  public boolean isCurved() {
    return !problem.conic.isEmpty();
  }

  @Override
  public int dimension() {
    return n + m;
  }

  @Override
  public void apply(double[] u, double[] image) {
    counters.applications++;
    rightHandSide(u, image);
    kkt.solve(image);
    finish(projected, image);
  }

  @Override
  public void differentiate(double[] q, double[] derivative) {
    counters.applications++;
    linearRightHandSide(q, derivative);
    kkt.solve(derivative);
    finish(otherProjected, derivative);
  }

  @Override
  public void applyPaired(double[] u, double[] q, double[] image, double[] derivative) {
    counters.applications++;
    rightHandSide(u, image);
    linearRightHandSide(q, derivative);
    kkt.solvePaired(image, derivative);
    finish(projected, image);
    finish(otherProjected, derivative);
  }

  @Override
  public boolean isSamePiece(double[] other) {
    shift(other, scratch);
    for (Projector projector : projectors) {
      if (!projector.isSamePiece(shifted, scratch)) {
        return false;
      }
    }
    return true;
  }

  private void shift(double[] u, double[] v) {
    for (int i = n; i < n + m; i++) {
      v[i] = u[i] + offset[i];
    }
  }

  // The Jacobian is the same step with c = 0, and with the projection replaced by its Jacobian.
  private void linearRightHandSide(double[] q, double[] b) {
    for (Projector projector : projectors) {
      projector.differentiate(shifted, q, otherProjected);
    }
    for (int j = 0; j < n; j++) {
      b[j] = weight[j] * q[j];
    }
    reflect(otherProjected, q, b);
  }

  private void rightHandSide(double[] u, double[] b) {
    counters.projections++;
    project(u);
    for (int j = 0; j < n; j++) {
      b[j] = weight[j] * u[j] + descent[j];
    }
    reflect(projected, u, b);
  }

  private void project(double[] u) {
    shift(u, shifted);
    for (Projector projector : projectors) {
      projector.project(shifted, projected);
    }
  }

  private void reflect(double[] z, double[] u, double[] b) {
    for (int i = n; i < n + m; i++) {
      b[i] = (2 * z[i] - u[i]) * weight[i];
    }
  }

  // One loop serves x⁺ and v⁺, because z is zero in the variables' places.
  private void finish(double[] z, double[] solution) {
    for (int i = 0; i < n + m; i++) {
      solution[i] = z[i] + weight[i] * solution[i];
    }
  }

  @Override
  public double norm(double[] u) {
    return Vectors.norm(u);
  }

  @Override
  public double affineReach(double[] u, double[] step) {
    shift(u, scratch);
    double reach = 1;
    for (Projector projector : projectors) {
      reach = Math.min(reach, projector.affineReach(scratch, step));
    }
    return reach;
  }

  @Override
  public void start(
      Qp problem, Point point, KktResiduals residuals, double[] state, Deadline deadline) {
    if (problem != this.problem || projectors.length == 0) {
      projectors = new Projector[problem.cones.size()];
      Arrays.setAll(projectors, k -> problem.cones.get(k).projector(n));
    }
    this.problem = problem;
    steps.beginSolve();
    factor(deadline);
    problem.project(residuals.ax, rowValues);
    problem.moveToFace(point.y, rowValues);
    anchorAt(point, residuals, state);
  }

  @Override
  public void resume(Deadline deadline) {
    kkt.factor(steps.sigma(), steps.softened(), deadline);
  }

  @Override
  public void read(double[] state, Point point) {
    shift(state, scratch);
    for (Projector projector : projectors) {
      projector.project(scratch, otherProjected);
    }
    for (int j = 0; j < n; j++) {
      point.x[j] = anchorX[j] + state[j] / weight[j];
    }
    for (int i = 0; i < m; i++) {
      point.y[i] = (scratch[n + i] - otherProjected[n + i]) * root[i];
      rowValues[i] = anchorAx[i] + otherProjected[n + i] * weight[n + i];
    }
  }

  @Override
  public double[] rowValues() {
    return rowValues;
  }

  @Override
  public boolean review(
      Point point,
      KktResiduals residuals,
      int iteration,
      boolean atRestart,
      double[] state,
      Deadline deadline) {
    problem.moveToFace(point.y, rowValues);
    double primal = 0;
    for (int i = 0; i < m; i++) {
      primal = Vectors.max(primal, Math.abs(residuals.ax[i] - rowValues[i]));
    }
    steps.observe(
        primal / (residuals.primalSize + TINY), residuals.dual / (residuals.dualSize + TINY));
    if (!atRestart || !steps.isDue(iteration)) {
      return false;
    }
    steps.review(problem, point, rowValues, iteration);
    if (kkt.isFactoredFor(steps.sigma(), steps.softened())
        && residuals.error() > ANCHOR_RANGE * anchorError) {
      return false;
    }
    factor(deadline);
    anchorAt(point, residuals, state);
    return true;
  }

  /** Moves the anchor to the point, whose z is in {@link #rowValues}. */
  private void anchorAt(Point point, KktResiduals residuals, double[] state) {
    anchorError = residuals.error();
    Vectors.copy(point.x, anchorX);
    Vectors.copy(residuals.ax, anchorAx);
    for (int j = 0; j < n; j++) {
      descent[j] = -(residuals.px[j] + problem.c[j] + residuals.aty[j]);
      state[j] = 0;
    }
    for (int i = 0; i < m; i++) {
      offset[n + i] = point.y[i] * weight[n + i];
      state[n + i] = (rowValues[i] - residuals.ax[i]) * root[i];
    }
    for (Projector projector : projectors) {
      projector.place(anchorAx, root);
    }
  }

  private void factor(Deadline deadline) {
    while (!kkt.factor(steps.sigma(), steps.softened(), deadline)) {
      if (!steps.regularize(problem)) {
        throw new NumericalFailure("the KKT matrix has no stable factorization");
      }
    }
    Arrays.fill(weight, 0, n, Math.sqrt(steps.sigma()));
    for (int i = 0; i < m; i++) {
      root[i] = Math.sqrt(steps.values()[i]);
      weight[n + i] = 1 / root[i];
    }
  }
}
