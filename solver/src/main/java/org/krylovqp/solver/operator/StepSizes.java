package org.krylovqp.solver.operator;

import java.util.Arrays;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * ADMM's step sizes R, one for each row: an overall ρ that balances the primal against the dual
 * residual, times a factor of the row's own. At each review the factors of active rows grow and
 * those of inactive rows shrink, which turns the step into a Newton step on the active set. After a
 * fixed number of reviews R stays as it is, as ADMM's convergence requires.
 */
final class StepSizes {
  /** The paper's ρ, which suits data of size 1. */
  private static final double FIRST_RHO = 0.1;

  /** Enough to factor a singular P, and too little to slow the steps in x. */
  private static final double FIRST_SIGMA = 1e-6;

  /** An equality is known to be active, so it starts this much stiffer. */
  private static final double EQUALITY = 1e3;

  /** R stays between this and its inverse, which with σ keeps the factor accurate enough. */
  private static final double LARGEST = 1e6;

  /** A smaller imbalance of the residuals is noise, and ρ would only oscillate with it. */
  private static final double LEAST_CHANGE = 3;

  /** A residual can be zero by chance, so one look moves ρ by no more than this. */
  private static final double GREATEST_CHANGE = 1e3;

  /** With this factor a row reaches its limit in three reviews, about the length of a solve. */
  private static final double ROW_CHANGE = 30;

  /** A row whose factor has gone further takes too long to come back when it changes sides. */
  private static final double ROW_RANGE = 1e4;

  /** The verdict asks more of a cone's slack than of its multiplier, so its R is this much more. */
  private static final double CONE_BIAS = 2;

  // A cone's R moves by a factor between these, or else not at all.
  private static final double LEAST_CONE_CHANGE = 2;
  private static final double CONE_CHANGE = 10;

  /** The active set needs about this many iterations to answer a change. */
  private static final double SHORTEST_WAIT = 10;

  /** Far more than a solve that converges takes. */
  private static final int MOST_REVIEWS = 200;

  /** After a bad pivot, σ grows and R's ceiling falls by this factor. */
  private static final double REGULARIZATION_STEP = 10;

  /** The iterations between reviews, which are never cheaper than the factorization. */
  private final double wait;

  private final double[] values;
  private double[] softened = {};
  private final double[] factor;

  /** Each row's state at the last review, or NaN before the first. */
  private final double[] side;

  private double rho = FIRST_RHO;
  private double regularization = 1;
  private int reviews;
  private int lastReview;
  private double logChangeSum;
  private int observations;

  /** Makes the first step sizes, given a factorization's cost in solves. */
  StepSizes(Qp problem, double factorCost) {
    wait = Math.max(SHORTEST_WAIT, factorCost);
    values = Vectors.filled(problem.m, FIRST_RHO);
    factor = Vectors.filled(problem.intervals.size, 1);
    side = Vectors.filled(factor.length, Double.NaN);
    compute(problem);
  }

  double sigma() {
    return FIRST_SIGMA * regularization;
  }

  double[] values() {
    return values;
  }

  /** What the KKT matrix takes for R. */
  double[] softened() {
    return softened;
  }

  /** Restarts the schedule, and keeps the step sizes. */
  void beginSolve() {
    reviews = 0;
    noteReview(0);
  }

  /** Takes note of the relative residuals of an iterate. */
  void observe(double primal, double dual) {
    double change = primal == dual ? 1 : Math.sqrt(primal / dual);
    logChangeSum += Math.log(Vectors.clamp(change, 1 / GREATEST_CHANGE, GREATEST_CHANGE));
    observations++;
  }

  boolean isDue(int iteration) {
    return iteration - lastReview >= wait && reviews < MOST_REVIEWS;
  }

  /** Adapts to what was observed since the last review, and to a point with its rows' values. */
  void review(Qp problem, Point point, double[] rows, int iteration) {
    double change = Math.exp(logChangeSum / observations);
    if (change > LEAST_CHANGE || change < 1 / LEAST_CHANGE) {
      rho = Vectors.clamp(rho * change, 1 / LARGEST, LARGEST);
    }
    for (int i = 0; i < problem.intervals.size; i++) {
      double now = problem.intervals.state(i, point.y[i]);
      double changed = Math.abs(now) != 1 ? factor[i] / ROW_CHANGE : factor[i] * ROW_CHANGE;
      boolean switched = Math.abs(now - side[i]) > 0;
      factor[i] = switched ? 1 : Vectors.clamp(changed, 1 / ROW_RANGE, ROW_RANGE);
      side[i] = now;
    }
    problem.conic.forEach(cone -> review(cone, point, rows));
    compute(problem);
    reviews++;
    noteReview(iteration);
  }

  /**
   * A cone is seldom simply active or not. Its step size follows the ratio of its multiplier to its
   * slack, so that the two parts of its state are alike in length.
   */
  private void review(ShiftedCone cone, Point point, double[] rows) {
    double[] slack = cone.slice(rows);
    Vectors.subtract(cone.apex, slack, slack);
    double wanted = CONE_BIAS * Vectors.norm(cone.slice(point.y)) / Vectors.norm(slack);
    double change = Vectors.clamp(wanted / values[cone.from], 1 / CONE_CHANGE, CONE_CHANGE);
    if (change > LEAST_CONE_CHANGE || change < 1 / LEAST_CONE_CHANGE) {
      Arrays.fill(values, cone.from, cone.from + slack.length, change * values[cone.from]);
    }
  }

  /** Makes the KKT matrix easier to factor. Returns false when that has gone too far to help. */
  boolean regularize(Qp problem) {
    regularization *= REGULARIZATION_STEP;
    compute(problem);
    return sigma() < 1;
  }

  private void noteReview(int iteration) {
    lastReview = iteration;
    logChangeSum = 0;
    observations = 0;
  }

  private void compute(Qp problem) {
    for (int i = 0; i < values.length; i++) {
      double wanted =
          i >= problem.intervals.size
              ? values[i]
              : rho * factor[i] * (problem.intervals.isEquality(i) ? EQUALITY : 1);
      values[i] = Vectors.clamp(wanted, 1 / LARGEST, LARGEST / regularization);
    }
    softened = problem.intervals.softened(values, new double[problem.intervals.softness.length]);
  }
}
