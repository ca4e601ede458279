package org.krylovqp.solver.activeset;

import java.util.Arrays;
import org.krylovqp.solver.factor.KktSystem;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * The dual method of Goldfarb and Idnani (1983), on the factor of the equalities alone. It takes in
 * the most violated inequality, and releases one whose multiplier reaches zero on the way. Each
 * change is an update of a small dense factor, so the large one stays from solve to solve.
 *
 * <p>A round solves for a correction to the point, so further rounds remove the regularization and
 * the rounding, as iterative refinement does. Once reserved, it allocates nothing.
 */
public final class DualActiveSet {
  /** Each round gains several digits, and two are usual. */
  public static final int ROUNDS = 6;

  /** A violation below this share of the row's value, or of 1, is rounding. */
  private static final double ROUNDING = 1e-13;

  /** A point whose residual is below this share of its size has no more to gain from a round. */
  private static final double EXACT = 1e-12;

  /** An entry that a correction shrinks to this share is what rounding has left of a zero. */
  private static final double NEGLIGIBLE = 1e-14;

  /** A solve by ADMM and polishing costs about this many solves and factorizations. */
  private static final int RIVAL_SOLVES = 60;

  private static final int RIVAL_FACTORS = 3;

  /** More rows than this would make the dense factor dearer than the sparse one. */
  private static final int MOST_ACTIVE = 400;

  private final Responses responses;
  private final GramFactor gram;
  private final int[] rows;

  /** The time of a solve with the large factor, and the time that a whole solve may take. */
  private final double solveCost;

  private final double allowance;
  private double spent;

  // For each inequality: its value, its multiplier's change in this round, and the bound that it
  // is held on, which is 1 for the upper, −1 for the lower and 0 for neither.
  private final double[] value;
  private final double[] change;
  private final byte[] side;

  private final int[] active;
  private int count;
  private final double[] direction;

  /** The right-hand side of the next round, which is the point's residual, and then its step. */
  private final double[] step;

  private double residual;

  public DualActiveSet(Qp problem, KktSystem kkt, WorkCounters counters) {
    responses = new Responses(problem, kkt, counters);
    rows = responses.inequalities;
    solveCost = kkt.symbolic().solveFlops() + 10.0 * (problem.n + problem.m);
    allowance =
        RIVAL_SOLVES * (solveCost + 20.0 * (problem.n + problem.m))
            + RIVAL_FACTORS * kkt.symbolic().factorCost();
    active = new int[Math.min(Math.min(responses.capacity, problem.n + 1), MOST_ACTIVE)];
    gram = new GramFactor(active.length);
    direction = new double[active.length];
    value = new double[rows.length];
    change = new double[rows.length];
    side = new byte[rows.length];
    step = new double[problem.n + problem.m];
  }

  /**
   * Whether a problem can be expected to have an optimum without its inequalities, from which the
   * method starts: variables without curvature have no cost, and equalities enough to fix them.
   */
  public static boolean suits(Qp problem) {
    int spare = 0;
    for (int i = 0; i < problem.intervals.size; i++) {
      spare += problem.intervals.isEquality(i) ? 1 : 0;
    }
    for (int j = 0; j < problem.n; j++) {
      if (problem.p.rowLength(j) == 0 && (problem.c[j] != 0 || --spare < 0)) {
        return false;
      }
    }
    return problem.conic.isEmpty();
  }

  /** Whether a problem with the same matrices has the equalities that this was made for. */
  public boolean serves(Qp problem) {
    return responses.serve(problem);
  }

  /** Does all the work that can be done ahead. Returns whether the factor is stable. */
  public boolean reserve() {
    if (!responses.factor(Deadline.NEVER)) {
      return false;
    }
    responses.reserve(side);
    gram.reserve();
    return true;
  }

  /**
   * Takes the rows that have a multiplier as the active ones. Returns false if it cannot.
   *
   * @param patience how many times the cost of ADMM the solve may take
   */
  public boolean start(Qp problem, Point point, double patience, Deadline deadline) {
    spent = (1 - patience) * allowance;
    count = 0;
    gram.clear();
    int unknown = 0;
    for (int k = 0; k < rows.length; k++) {
      double y = point.y[rows[k]];
      point.y[rows[k]] = Double.isFinite(problem.intervals.bound(rows[k], y)) ? y : 0;
      side[k] = (byte) Math.signum(point.y[rows[k]]);
      unknown += side[k] == 0 || responses.has(k) ? 0 : 1;
    }
    if (spent + unknown * solveCost > allowance || !responses.factor(deadline)) {
      return false;
    }
    for (int k = 0; k < rows.length; k++) {
      if (side[k] != 0 && !hold(k, side[k])) {
        return false;
      }
    }
    measure(problem, point);
    return true;
  }

  /**
   * Makes one round. Returns false, and leaves the point spoilt, if that would cost too much.
   *
   * @param iteration called before each move of the multipliers
   */
  public boolean improve(Qp problem, Point point, Runnable iteration) {
    responses.solve(step, value);
    Arrays.fill(change, 0);

    for (boolean first = true; ; first = false) {
      iteration.run();
      spent += moveCost(count);
      if (spent > allowance) {
        return false;
      }
      if (moveToBounds(problem, point)) {
        int worst = mostViolated(problem, first);
        if (worst < 0) {
          break;
        } else if (!hold(worst, value[worst] > problem.intervals.upper[rows[worst]] ? 1 : -1)) {
          return false;
        }
      }
    }
    takeStep(problem, point);
    measure(problem, point);
    return Double.isFinite(residual);
  }

  /** Whether so many rounds have left only rounding, or are all. The point is then to be judged. */
  public boolean isRipe(int rounds) {
    return residual <= EXACT || rounds == ROUNDS;
  }

  /** The point's largest residual, relative to its size. */
  public double residual() {
    return residual;
  }

  private double moveCost(int held) {
    return 4.0 * held * held + (held + 4.0) * rows.length;
  }

  private boolean hold(int inequality, int bound) {
    if (count == active.length) {
      return false;
    }
    if (!responses.has(inequality)) {
      spent += solveCost;
      responses.find(inequality, side);
    }
    side[inequality] = (byte) bound;
    active[count++] = inequality;
    double[] response = responses.values(inequality);
    for (int k = 0; k < count; k++) {
      direction[k] = response[active[k]];
    }
    gram.append(direction);
    return response[inequality] > 0;
  }

  /** Moves the multipliers until the active rows are on their bounds, or else releases a row. */
  private boolean moveToBounds(Qp problem, Point point) {
    for (int k = 0; k < count; k++) {
      direction[k] = value[active[k]] - problem.intervals.bound(rows[active[k]], side[active[k]]);
    }
    gram.solve(direction);
    double length = 1;
    int blocking = -1;
    for (int k = 0; k < count; k++) {
      double y = point.y[rows[active[k]]];
      if (side[active[k]] * (y + length * direction[k]) < 0) {
        length = -y / direction[k];
        blocking = k;
      }
    }
    for (int k = 0; k < count; k++) {
      int row = rows[active[k]];
      double move = k == blocking ? -point.y[row] : length * direction[k];
      point.y[row] += move;
      change[active[k]] += move;
      Vectors.addMultiple(-move, responses.values(active[k]), value);
    }
    if (blocking >= 0) {
      settle(active[blocking]);
      side[active[blocking]] = 0;
      gram.remove(blocking);
      System.arraycopy(active, blocking + 1, active, blocking, --count - blocking);
    }
    return blocking < 0;
  }

  private int mostViolated(Qp problem, boolean first) {
    double[] lower = problem.intervals.lower;
    double[] upper = problem.intervals.upper;
    int worst = -1;
    int violated = 0;
    double largest = 0;
    for (int k = 0; k < rows.length; k++) {
      double violation = Vectors.max(value[k] - upper[rows[k]], lower[rows[k]] - value[k]);
      if (violation > 0 && side[k] == 0 && violation > ROUNDING * (1 + Math.abs(value[k]))) {
        violated += responses.has(k) ? 0 : 1;
        worst = violation > largest ? k : worst;
        largest = Vectors.max(largest, violation);
      }
    }
    // About as many rows as are violated at first are active in the end.
    if (first && spent + violated * (solveCost + moveCost(count + violated / 2)) > allowance) {
      spent = Double.POSITIVE_INFINITY;
    }
    return worst;
  }

  /** Adds what an inequality's multiplier has changed to the step. */
  private void settle(int inequality) {
    if (change[inequality] != 0) {
      Vectors.addMultiple(-change[inequality], responses.whole(inequality), step);
      change[inequality] = 0;
    }
  }

  private void takeStep(Qp problem, Point point) {
    for (int k = 0; k < count; k++) {
      settle(active[k]);
    }
    Vectors.addMultiple(1, step, point.x);
    double negligible = NEGLIGIBLE * Vectors.largest(point.x);
    for (int j = 0; j < problem.n; j++) {
      point.x[j] = Math.abs(point.x[j]) > negligible ? point.x[j] : 0;
    }
    for (int i = 0; i < problem.m; i++) {
      point.y[i] += step[problem.n + i];
    }
    SparseMatrix a = problem.a;
    for (int k = 0; k < count; k++) {
      int row = rows[active[k]];
      if (a.rowLength(row) == 1) {
        point.x[a.column[a.start[row]]] =
            problem.intervals.bound(row, side[active[k]]) / a.value[a.start[row]];
      }
    }
  }

  /** Sets the next right-hand side, and finds the largest residual relative to the point. */
  private void measure(Qp problem, Point point) {
    int n = problem.n;
    double dual = 0;
    double primal = 0;
    problem.descent(point, step);
    for (int j = 0; j < n; j++) {
      dual = Math.max(dual, Math.abs(step[j]));
    }
    for (int i = 0, k = 0; i < problem.m; i++) {
      double ax = problem.a.rowTimes(i, point.x);
      boolean inequality = k < rows.length && rows[k] == i;
      int held = inequality ? side[k++] : 1;
      double target = held == 0 ? problem.intervals.clip(i, ax) : problem.intervals.bound(i, held);
      primal = Vectors.max(primal, Math.abs(target - ax));
      step[n + i] = inequality ? -ax : target - ax;
    }
    residual =
        Math.max(primal / (1 + Vectors.largest(point.x)), dual / (1 + Vectors.largest(point.y)));
  }
}
