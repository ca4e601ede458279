package org.krylovqp.solver.scaling;

import java.util.Arrays;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Qp;

/**
 * Finds the {@link Scaling} that brings each row and column of [P A'; A 0] to about unit size, by
 * Ruiz's method. A bound says nothing about its variable's units, so bound rows have no part in it.
 */
public final class Equilibration {
  /** Each pass halves the logarithm of what is left to do. */
  private static final int PASSES = 5;

  /** A pass that meets no greater imbalance leaves no more than rounding the scales will cause. */
  private static final double BALANCED = 3;

  /** No scale goes beyond this, so that scaled data cannot overflow. */
  private static final double EXTREME = 1e100;

  /** A bound this much smaller than the largest is what rounding has left of a zero. */
  private static final double NOISE = 1e-12;

  /** Beyond this, the curvature would be lost beside the costs, and the problem look linear. */
  private static final double LEAST_CURVATURE = 1e-4;

  /** A point cannot tell a scaled size below this from zero. */
  private static final double RESOLUTION = 1e-6;

  private final Qp problem;
  private final double[] variable;
  private final double[] row;
  private final double[] columnSize;

  /** The variables that have nothing but bounds and a linear cost. */
  private final boolean[] lone;

  private double cost;

  private Equilibration(Qp problem, Scaling start) {
    this.problem = problem;
    variable = start.variable;
    row = start.row;
    cost = start.cost;
    columnSize = new double[problem.n];
    lone = new boolean[problem.n];
  }

  public static Scaling of(Qp problem, Deadline deadline) {
    Equilibration state = new Equilibration(problem, GeometricScaling.of(problem, deadline));
    state.levelHessian();
    double imbalance = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < PASSES && imbalance > BALANCED; pass++) {
      deadline.check();
      imbalance = state.ruizPass();
    }
    state.scaleVectors();
    return state.rounded();
  }

  /**
   * The units in which a point's rows have size 1. Curved cones can put the answer far from any
   * size that the data shows, as x² ≤ 10¹⁰ does, and so can bounds that are never reached.
   *
   * @param before the scaling in which the point was found
   */
  public static Scaling atPoint(Qp problem, Scaling before, double[] x) {
    SparseMatrix a = problem.a;
    double[] size = new double[problem.m];
    double[] ax = new double[problem.m];
    a.multiply(x, ax);
    Arrays.setAll(
        size,
        i ->
            i < problem.intervals.size
                ? Math.max(a.largestTerm(i, x), Math.abs(problem.intervals.clip(i, 0)))
                : 0);
    for (ShiftedCone cone : problem.conic) {
      for (int k = 0; k < cone.apex.length; k++) {
        size[cone.from + k] = Math.abs(cone.apex[k] - ax[cone.from + k]);
      }
    }
    Arrays.setAll(size, i -> Math.max(size[i], RESOLUTION / before.row[i]));
    problem.conic.forEach(cone -> cone.shareSizes(size));
    Arrays.setAll(size, i -> 1 / size[i]);
    problem.conic.forEach(cone -> cone.restrictScaling(size));
    Equilibration state = new Equilibration(problem, new Scaling(before.variable.clone(), size, 1));
    state.fitToRows();
    return state.rounded();
  }

  /** Brings each column's largest entry to 1, and then the largest term of the objective. */
  private void fitToRows() {
    SparseMatrix a = problem.a;
    for (int i = 0; i < problem.m; i++) {
      for (int k = a.start[i]; k < a.start[i + 1] && !isBound(i); k++) {
        columnSize[a.column[k]] =
            Vectors.max(columnSize[a.column[k]], Math.abs(a.value[k]) * row[i]);
      }
    }
    Arrays.setAll(variable, j -> columnSize[j] > 0 ? 1 / columnSize[j] : variable[j]);
    measureHessian();
    double largest =
        Math.max(Vectors.largest(columnSize), Vectors.largest(Vectors.times(problem.c, variable)));
    cost = largest > 0 ? 1 / largest : 1;
  }

  /** Ruiz's method weighs P against A, so first the objective's units must be taken out of P. */
  private void levelHessian() {
    measureHessian();
    double size = Vectors.largest(columnSize);
    cost /= size > 0 ? size : 1;
  }

  /**
   * Divides each row and column by the root of its largest entry. Returns how far one was from 1.
   */
  private double ruizPass() {
    double least = 1;
    double greatest = 1;
    SparseMatrix a = problem.a;
    measureHessian();
    for (int i = 0; i < problem.m; i++) {
      if (!isBound(i)) {
        boolean counts = !problem.intervals.isFree(i);
        double rowSize = 0;
        for (int k = a.start[i]; k < a.start[i + 1]; k++) {
          int j = a.column[k];
          double entry = Math.abs(a.value[k]) * row[i] * variable[j];
          rowSize = Vectors.max(rowSize, entry);
          columnSize[j] = Vectors.max(columnSize[j], counts ? entry : 0);
        }
        row[i] /= rowSize > 0 ? Math.sqrt(rowSize) : 1;
        least = rowSize > 0 && rowSize < least ? rowSize : least;
        greatest = Vectors.max(greatest, rowSize);
      }
    }
    problem.conic.forEach(cone -> cone.restrictScaling(row));
    for (int j = 0; j < problem.n; j++) {
      lone[j] = columnSize[j] == 0;
      variable[j] /= lone[j] ? 1 : Math.sqrt(columnSize[j]);
      least = !lone[j] && columnSize[j] < least ? columnSize[j] : least;
      greatest = Vectors.max(greatest, columnSize[j]);
    }
    return Math.max(greatest, 1 / least);
  }

  private boolean isBound(int i) {
    return i < problem.intervals.size && problem.a.rowLength(i) == 1;
  }

  private void measureHessian() {
    for (int j = 0; j < problem.n; j++) {
      columnSize[j] = cost * variable[j] * problem.p.largestTerm(j, variable);
    }
  }

  /** Brings the size that the solution is likely to have to 1, and then the gradient there. */
  private void scaleVectors() {
    scaleBoundRows();
    double[] bounds = new double[problem.m];
    double[] forced = new double[problem.m];
    double[] loneBound = new double[problem.n];
    problem.constants(new double[problem.m], bounds);
    problem.force(forced);
    scaleConstants(bounds, forced, loneBound);
    measureHessian();
    double slope = steepestSlope();
    double curvature = meanCurvature();
    double amount = likelySize(bounds, Vectors.largest(forced), slope / curvature);
    double gradient = Math.max(curvature * amount, slope);
    cost /= amount * (gradient > 0 ? gradient : 1);
    Vectors.scale(amount, variable);
    Vectors.scale(1 / amount, row);
    scaleLoneVariables(loneBound, amount);
  }

  private double steepestSlope() {
    double slope = 0;
    for (int j = 0; j < problem.n; j++) {
      slope = Vectors.max(slope, lone[j] ? 0 : Math.abs(cost * variable[j] * problem.c[j]));
    }
    return slope;
  }

  private double meanCurvature() {
    double mean = 0;
    for (double size : columnSize) {
      mean += size / problem.n;
    }
    return mean;
  }

  /** A lone variable is a problem of its own, which is easiest if its bound and cost are alike. */
  private void scaleLoneVariables(double[] loneBound, double amount) {
    for (int j = 0; j < problem.n; j++) {
      double price = Math.abs(cost * variable[j] * problem.c[j]);
      double bound = loneBound[j] / amount;
      if (lone[j] && price + bound > 0) {
        variable[j] *= price == 0 ? bound : bound == 0 ? 1 / price : Math.sqrt(bound / price);
      }
    }
  }

  /** Scales the sizes that the rows state, and sets those of lone variables' bounds aside. */
  private void scaleConstants(double[] bounds, double[] forced, double[] loneBound) {
    for (int i = 0; i < problem.m; i++) {
      bounds[i] *= i >= problem.intervals.size || problem.a.largestInRow(i) > 0 ? row[i] : 0;
      if (isBound(i) && lone[problem.a.column[problem.a.start[i]]]) {
        loneBound[problem.a.column[problem.a.start[i]]] = bounds[i];
        bounds[i] = 0;
      }
      forced[i] *= bounds[i] > 0 ? row[i] : 0;
    }
  }

  /**
   * The solution goes as far as the objective would take it or the typical bound lets it, and at
   * least as far as a row forces it.
   *
   * @param free where the objective is least without rows; not finite if it has no curvature
   */
  private static double likelySize(double[] bounds, double forced, double free) {
    double noise = NOISE * Vectors.largest(bounds);
    Arrays.setAll(bounds, i -> bounds[i] > noise ? bounds[i] : 0);
    double allowed = Vectors.typical(bounds);
    double size = allowed;
    if (Double.isFinite(free)) {
      size = allowed > 0 ? Vectors.clamp(allowed, LEAST_CURVATURE * free, free) : free;
    }
    size = Math.max(size, forced);
    return size > 0 ? size : allowed > 0 ? allowed : 1;
  }

  private void scaleBoundRows() {
    for (int i = 0; i < problem.m; i++) {
      double entry = isBound(i) ? problem.a.largestTerm(i, variable) : 0;
      row[i] = entry > 0 ? 1 / entry : row[i];
    }
  }

  // Powers of two scale without rounding, so a variable on its bound is still on it afterwards.
  private Scaling rounded() {
    for (int j = 0; j < problem.n; j++) {
      variable[j] = powerOfTwo(variable[j]);
    }
    scaleBoundRows();
    Arrays.setAll(row, i -> powerOfTwo(row[i]));
    problem.conic.forEach(cone -> cone.restrictScaling(row));
    return new Scaling(variable, row, powerOfTwo(cost));
  }

  private static double powerOfTwo(double value) {
    double nearest = Vectors.clamp(value, 1 / EXTREME, EXTREME) * Math.sqrt(2);
    return Vectors.powerOfTwo(Math.getExponent(nearest));
  }
}
