package org.krylovqp.solver.termination;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.krylovqp.solver.factor.FactorTooLargeException;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.RowBuilder;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * Finds certificates in the steps of a method. Without an optimum, the step tends to a ray: its y
 * proves infeasibility, or its x is a direction of endless descent. A cheap measure says how near a
 * step is to that, and a near one is refined until it is exact.
 */
public final class CertificateSearch {
  /** How near to a certificate a ray must be before the work of refining it is spent. */
  private static final double PROMISING = 1e-4;

  /**
   * What a ray's error can explain of its claim at the present point weighs this much in a
   * distance. It is at least 1 near an optimum, which keeps such rays from looking promising.
   */
  private static final double REACH_WEIGHT = 1e-3;

  /** After a ray has failed, the next must be this much nearer, or come this much later. */
  private static final double NEARER = 10;

  private static final double LATER = 1.5;

  private final Qp problem;
  private final TerminationCheck check;
  private final CertificateRefinement refinement;
  private @Nullable FactorTooLargeException tooLarge;
  private @Nullable Point scratch;
  private double failedDistance = Double.POSITIVE_INFINITY;
  private int failedAt;
  private int rays;

  public CertificateSearch(
      Qp working, TerminationCheck check, WorkCounters counters, Deadline deadline) {
    this.problem = working;
    this.check = check;
    refinement = new CertificateRefinement(counters, deadline);
  }

  /** The verdict that a ray from a point proves, if any. The ray is overwritten. */
  public Outcome examine(Point ray, Point from) {
    rays++;
    Outcome outcome = new Outcome.Undecided();
    try {
      if (isWorthRefining(distanceToCertificate(ray.y, from.x))
          && refinement.refine(problem.a.transpose(), ray.y)) {
        outcome = check.infeasible(ray);
      }
      if (outcome instanceof Outcome.Undecided
          && isWorthRefining(distanceToDescent(ray.x, from.y))
          && refineDescent(ray.x)) {
        outcome = check.unbounded(ray);
      }
    } catch (FactorTooLargeException e) {
      tooLarge = e; // the ray may be a false alarm, so the solve goes on
    }
    return outcome;
  }

  /** Lets the next promising ray be tried at once, because it comes from another method. */
  public void restart() {
    failedDistance = Double.POSITIVE_INFINITY;
    rays = 0;
  }

  /** For a solve that ends without a verdict: throws if the lack of memory may be why. */
  public void requireNoneSkipped() {
    if (tooLarge != null) {
      throw tooLarge.neededFor("the problem seems to have no optimum, and proving that");
    }
  }

  private boolean isWorthRefining(double distance) {
    if (distance <= PROMISING && (distance * NEARER < failedDistance || rays > LATER * failedAt)) {
      failedDistance = distance;
      failedAt = rays;
      return true;
    }
    return false;
  }

  /** ‖A'y‖ relative to the contradiction that y claims, or infinity if it claims none. */
  private double distanceToCertificate(double[] y, double[] x) {
    problem.intervals.projectMultipliers(y);
    double distance = distanceAsItIs(y, x);
    if (distance > PROMISING || problem.conic.isEmpty()) {
      return distance; // further cones can be dear to project on
    }
    problem.projectMultipliers(y);
    return distanceAsItIs(y, x);
  }

  private double distanceAsItIs(double[] y, double[] x) {
    double[] face = scratch().y;
    Arrays.fill(face, 0);
    problem.moveToFace(y, face);
    double support = Vectors.dot(y, face);
    if (!(support < 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] aty = scratch().x;
    problem.a.multiplyTransposed(y, aty);
    return Math.max(
        Vectors.largest(aty) / Vectors.largest(y), REACH_WEIGHT * reach(aty, x) / -support);
  }

  /** How far d is from a direction of endless descent, or infinity if it ascends. */
  private double distanceToDescent(double[] d, double[] y) {
    double slope = Vectors.dot(problem.c, d);
    if (!(slope < 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double length = Vectors.largest(d);
    double worst = 0;
    for (int j = 0; j < problem.n; j++) {
      worst = Vectors.max(worst, Math.abs(problem.p.rowTimes(j, d)));
      if (worst > PROMISING * length) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double[] blocked = scratch().y;
    problem.a.multiply(d, blocked);
    if (REACH_WEIGHT * Vectors.dot(blocked, y) > PROMISING * -slope) {
      return Double.POSITIVE_INFINITY; // the reach below is at least this, and needs a projection
    }
    problem.projectMultipliers(blocked);
    worst = Math.max(worst, Vectors.largest(blocked));
    return Math.max(worst / length, REACH_WEIGHT * reach(blocked, y) / -slope);
  }

  private Point scratch() {
    if (scratch == null) {
      scratch = new Point(problem);
    }
    return scratch;
  }

  private static double reach(double[] error, double[] point) {
    double sum = 0;
    for (int k = 0; k < error.length; k++) {
      sum += Math.abs(error[k] * point[k]);
    }
    return sum;
  }

  /** Makes Pd = 0 and the rows' conditions on d exact, in place. Returns whether that worked. */
  private boolean refineDescent(double[] d) {
    int n = problem.n;
    SparseMatrix a = problem.a;
    double[] blocked = new double[problem.m];
    a.multiply(d, blocked);
    problem.projectMultipliers(blocked);
    // A row that d leaves by an open side gets a slack variable, which may shrink to zero.
    double[] w = Arrays.copyOf(d, n + problem.m);
    RowBuilder equations = new RowBuilder(w.length, problem.p.entries() + a.entries() + a.rows);
    for (int j = 0; j < n; j++) {
      equations.addRow(problem.p, j, 1);
      equations.endRow();
    }
    for (int i = 0; i < problem.m; i++) {
      if (!problem.intervals.isFree(i)) {
        w[n + i] = a.rowTimes(i, d) - blocked[i];
        equations.addRow(a, i, 1);
        equations.add(n + i, -1);
        equations.endRow();
      }
    }
    boolean exact = refinement.refine(equations.build(), w);
    System.arraycopy(w, 0, d, 0, n);
    return exact;
  }
}
