package org.krylovqp.solver.termination;

import static java.lang.Math.abs;
import static org.krylovqp.solver.linalg.Vectors.max;

import java.util.Arrays;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * Measures one point of the caller's problem. Beside the four reported residuals, which are norms,
 * it judges each row and each column against its own terms, so that no choice of units can hide an
 * error. A point that passes solves a problem whose every number is within the tolerance of the
 * given one. For a QP it allocates nothing.
 */
public final class OptimalityErrors {
  /** What rounding leaves of a sum, relative to its largest term. */
  private static final double ROUNDING = 1e-14;

  /** Terms that cancel count as at most this many times what remains of them. */
  private static final double CANCELLATION = 1e3;

  /** The gap's parts are many and are added up by size, so they get this many tolerances. */
  private static final double GAP_PARTS = 10;

  /** An objective whose terms are this much smaller than its floor has few sure digits. */
  private static final double FAR_BELOW = 30;

  private final Qp problem;
  private final Floors floors;
  private double[] x = {};
  private double[] y = {};

  /** Each column's largest term, and later the size against which it is judged. */
  private final double[] columnSize;

  private final double[] aty;

  // For each row: its value, the nearest one that it allows, the nearest one on which its
  // multiplier presses, the size of its constant, and the size of its largest term.
  private final double[] ax;
  private final double[] nearest;
  private final double[] face;
  private final double[] net;
  private final double[] terms;

  private double gapParts;
  private double quadratic;
  private double linear;
  private double objectiveTerms;
  private double support;

  // The measures of the last point, as an Assessment describes them.
  public double primal;
  public double row;
  public double dual;
  public double gap;
  private double componentwise;

  OptimalityErrors(Qp problem, Floors floors) {
    this.problem = problem;
    this.floors = floors;
    columnSize = new double[problem.n];
    aty = new double[problem.n];
    ax = new double[problem.m];
    nearest = new double[problem.m];
    face = new double[problem.m];
    net = new double[problem.m];
    terms = new double[problem.m];
  }

  /** Measures a point, and zeroes its multipliers that are only rounding noise. */
  void measure(Point point) {
    x = point.x;
    y = point.y;
    gapParts = quadratic = linear = objectiveTerms = support = primal = row = componentwise = 0;
    multiplyColumns();
    dual = measureColumns();
    multiplyRows();
    measureRows(findFaces());
    double objective = objective();
    double dualObjective = -quadratic / 2 - support;
    gap = abs(objective - dualObjective) / (1 + max(abs(objective), abs(dualObjective)));
    // The caller's constant may cancel most of the objective, as in a least-squares fit.
    double size = Math.min(abs(objective), abs(objective + problem.constant));
    size = max(size, objectiveTerms / (CANCELLATION * CANCELLATION)) + floors.objective();
    componentwise = Math.max(componentwise, gapParts == 0 ? 0 : gapParts / (GAP_PARTS * size));
  }

  public double objective() {
    return quadratic / 2 + linear;
  }

  /** The least tolerance at which the point is optimal, or NaN if it is not finite. */
  double error() {
    return Math.max(componentwise, Math.max(Math.max(primal, row), Math.max(dual, gap)));
  }

  /** The measures of the last point, which the assessment takes over. */
  Assessment assessment() {
    boolean restsOnFloor = FAR_BELOW * objectiveTerms < floors.objective();
    return new Assessment(
        new Point(x, y), objective(), primal, row, dual, gap, error(), restsOnFloor);
  }

  private void multiplyColumns() {
    SparseMatrix a = problem.a;
    Arrays.fill(aty, 0);
    Arrays.fill(columnSize, 0);
    for (int i = 0; i < problem.m; i++) {
      for (int k = y[i] == 0 ? a.start[i + 1] : a.start[i]; k < a.start[i + 1]; k++) {
        double term = a.value[k] * y[i];
        aty[a.column[k]] += term;
        columnSize[a.column[k]] = max(columnSize[a.column[k]], abs(term));
      }
    }
  }

  /** Returns the reported dual residual. */
  private double measureColumns() {
    SparseMatrix p = problem.p;
    double price = floors.price();
    double residual = 0;
    double norm = 0;
    for (int j = 0; j < problem.n; j++) {
      double px = 0;
      double largest = columnSize[j];
      for (int k = p.start[j]; k < p.start[j + 1]; k++) {
        double term = p.value[k] * x[p.column[k]];
        px += term;
        largest = max(largest, abs(term));
      }
      double entry = abs(px + problem.c[j] + aty[j]);
      double net = max(abs(problem.c[j]), abs(px));
      double terms = max(net, largest);
      double unit = floors.units.x[j];
      columnSize[j] = size(terms, net, unit * price);
      if (p.rowLength(j) == 0 && problem.c[j] != 0) {
        // However small a linear cost is, it can move its variable all the way.
        columnSize[j] = Math.min(columnSize[j], 2 * terms);
      }
      double excess = unit == 0 ? 0 : max(0, entry - ROUNDING * terms);
      componentwise = max(componentwise, excess / columnSize[j]);
      gapParts += unit == 0 ? 0 : entry * abs(x[j]);
      quadratic += px * x[j];
      linear += problem.c[j] * x[j];
      objectiveTerms += net * abs(x[j]);
      residual = max(residual, entry);
      norm = max(norm, max(net, abs(aty[j])));
    }
    return residual / (1 + norm);
  }

  private void multiplyRows() {
    SparseMatrix a = problem.a;
    for (int i = 0; i < problem.m; i++) {
      double sum = 0;
      double largest = 0;
      for (int k = a.start[i]; k < a.start[i + 1]; k++) {
        double term = a.value[k] * x[a.column[k]];
        sum += term;
        largest = max(largest, abs(term));
      }
      ax[i] = sum;
      terms[i] = largest;
    }
  }

  /** Finds where each row belongs and how large it is. Returns the largest constant. */
  private double findFaces() {
    problem.constants(nearest, net);
    double largestConstant = Vectors.largest(net);
    problem.intervals.project(ax, nearest);
    Vectors.copy(nearest, face);
    problem.intervals.moveToFace(y, face);
    sizeIntervals();
    if (!problem.conic.isEmpty()) {
      projectInUnits();
      problem.conic.forEach(this::measureCone);
    }
    return largestConstant;
  }

  private void sizeIntervals() {
    for (int i = 0; i < problem.intervals.size; i++) {
      net[i] = abs(nearest[i]);
      terms[i] = max(net[i], terms[i]);
    }
  }

  private void measureRows(double largestConstant) {
    double norm = largestConstant;
    for (int i = 0; i < problem.m; i++) {
      norm = abs(ax[i]) > norm && !problem.intervals.isFree(i) ? abs(ax[i]) : norm;
      double share = y[i] == 0 ? 0 : multiplierShare(i);
      y[i] = share > ROUNDING || i >= problem.intervals.size ? y[i] : 0;
      support += y[i] * face[i];
      if (ax[i] != face[i]) {
        measureRow(i, abs(ax[i] - nearest[i]), abs(ax[i] - face[i]), share);
      }
    }
    primal /= 1 + norm;
  }

  /** The rows of a cone can have different units, and what is nearest depends on them. */
  private void projectInUnits() {
    double[] factors = Arrays.stream(floors.units.y).map(unit -> unit > 0 ? 1 / unit : 1).toArray();
    double[] given = Vectors.times(ax, factors);
    double[] moved = new double[problem.m];
    double[] multipliers = new double[problem.m];
    Arrays.setAll(multipliers, i -> y[i] / factors[i]);
    for (ShiftedCone original : problem.conic) {
      ShiftedCone cone = original.scaled(factors);
      cone.project(given, moved);
      for (int i = cone.from; i < cone.from + cone.apex.length; i++) {
        nearest[i] = ax[i] + (moved[i] - given[i]) / factors[i];
      }
      cone.moveToFace(multipliers, moved);
      for (int i = cone.from; i < cone.from + cone.apex.length; i++) {
        face[i] = ax[i] + (moved[i] - given[i]) / factors[i];
      }
    }
  }

  /** A row must be met, and its slack counts as far as its multiplier does. */
  private void measureRow(int i, double violation, double slack, double share) {
    primal = max(primal, violation);
    row = violation > row ? max(row, violation / (1 + terms[i])) : row;
    double unit = floors.units.y[i];
    if (unit > 0) {
      double excess = max(violation - ROUNDING * terms[i], share * (slack - ROUNDING * terms[i]));
      if (excess > 0) {
        componentwise = max(componentwise, excess / size(terms[i], net[i], unit * floors.amount()));
      }
      gapParts += slack * abs(y[i]);
    }
  }

  /** A violation can spread over all rows of a cone, so they count together, by their norm. */
  private void measureCone(ShiftedCone cone) {
    for (int i = cone.from; i < cone.from + cone.apex.length; i++) {
      net[i] = max(abs(nearest[i]), net[i]);
      terms[i] = max(net[i], terms[i]);
    }
    cone.shareSizes(net);
    cone.shareSizes(terms);
    double relative = 0;
    double reported = 0;
    for (int i = cone.from; i < cone.from + cone.apex.length; i++) {
      double violation = abs(ax[i] - nearest[i]);
      double floor = floors.units.y[i] * floors.amount();
      double excess =
          floor > 0 ? max(0, violation - ROUNDING * terms[i]) / size(terms[i], net[i], floor) : 0;
      relative += excess * excess;
      reported += violation * violation / ((1 + terms[i]) * (1 + terms[i]));
    }
    componentwise = max(componentwise, Math.sqrt(relative));
    row = max(row, Math.sqrt(reported));
  }

  /** The largest share, up to 1, that a row's multiplier has in the size of a column. */
  private double multiplierShare(int i) {
    SparseMatrix a = problem.a;
    boolean settled = floors.units.y[i] == 0;
    // An equality has no slack, so all that matters is whether its multiplier is more than noise.
    double enough = problem.intervals.isEquality(i) ? ROUNDING : 1;
    double share = 0;
    for (int k = a.start[i]; k < a.start[i + 1] && share <= enough; k++) {
      // The row that fixes a variable takes up whatever other rows add to its column.
      if (settled || floors.units.x[a.column[k]] > 0) {
        share = max(share, abs(a.value[k] * y[i]) / columnSize[a.column[k]]);
      }
    }
    return Math.min(share, 1);
  }

  private static double size(double terms, double net, double floor) {
    return floor == 0 ? terms : Math.min(terms + floor, CANCELLATION * (net + floor));
  }
}
