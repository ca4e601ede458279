package org.krylovqp.solver.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krylovqp.solver.cone.Cone;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.linalg.SparseMatrix;

/**
 * The solver's own view of a problem: minimize ½x'Px + c'x subject to each block of the rows of Ax
 * lying in its cone. P holds both triangles. Nobody writes to the arrays, except that a solver
 * which works in place changes its own costs and bounds.
 */
public final class Qp {
  public final SparseMatrix p;
  public final double[] c;
  public final SparseMatrix a;

  /** The blocks of rows, in order. */
  public final List<Cone> cones;

  /** The first block, on which presolve works. */
  public final Intervals intervals;

  /** The blocks after the first. A QP has none. */
  public final List<ShiftedCone> conic;

  /** The number of variables. */
  public final int n;

  /** The number of rows. */
  public final int m;

  /** What the caller will add to the objective. It bears only on the accuracy that is needed. */
  public double constant;

  public Qp(SparseMatrix p, double[] c, SparseMatrix a, double[] lower, double[] upper) {
    this(p, c, a, new Intervals(lower, upper), List.of(), 0);
  }

  public Qp(
      SparseMatrix p,
      double[] c,
      SparseMatrix a,
      Intervals intervals,
      List<ShiftedCone> conic,
      double constant) {
    this.p = p;
    this.c = c;
    this.a = a;
    this.intervals = intervals;
    this.conic = conic;
    this.constant = constant;
    cones =
        conic.isEmpty()
            ? List.of(intervals)
            : Stream.<Cone>concat(Stream.of(intervals), conic.stream()).toList();
    n = c.length;
    m = a.rows;
  }

  public Qp withCost(double[] cost) {
    return new Qp(p, cost, a, intervals, conic, constant);
  }

  public Qp withBounds(double[] lower, double[] upper) {
    return new Qp(p, c, a, new Intervals(lower, upper), conic, constant);
  }

  /** Whether the further cones are the same as another problem's, but for their apexes. */
  public boolean hasConesOf(Qp other) {
    return conic.size() == other.conic.size()
        && IntStream.range(0, conic.size()).allMatch(k -> conic.get(k).isLike(other.conic.get(k)));
  }

  /** See {@link ShiftedCone#isCondensed}. */
  public boolean hasCondensedCones() {
    return conic.stream().anyMatch(ShiftedCone::isCondensed);
  }

  public Qp withMatrices(SparseMatrix newP, SparseMatrix newA) {
    return new Qp(newP, c, newA, intervals, conic, constant);
  }

  public Qp withConstant(double newConstant) {
    return new Qp(p, c, a, intervals, conic, newConstant);
  }

  /** The same rows, with nothing to minimize. */
  public Qp withoutObjective() {
    return new Qp(SparseMatrix.zero(n, n), new double[n], a, intervals, conic, 0);
  }

  /** What must lie in an interval: its row of Ax, less what a soft row gives way. */
  public double rowValue(int row, Point point) {
    return a.rowTimes(row, point.x) - intervals.softness(row) * point.y[row];
  }

  /** Writes −(Px + c + A'y) to the first n entries of out. It allocates nothing. */
  public void descent(Point point, double[] out) {
    a.multiplyTransposed(point.y, out);
    for (int j = 0; j < n; j++) {
      out[j] = -(out[j] + p.rowTimes(j, point.x) + c[j]);
    }
  }

  /** Writes the {@link #rowValue} of every row. */
  public void rowValues(Point point, double[] out) {
    a.multiply(point.x, out);
    for (int i = 0; i < intervals.softness.length; i++) {
      out[i] -= intervals.softness[i] * point.y[i];
    }
  }

  /** See {@link Cone#project}. */
  public void project(double[] v, double[] z) {
    for (int k = 0; k < cones.size(); k++) {
      cones.get(k).project(v, z);
    }
  }

  /** Sets each row to about the value nearest to 0 that the cones allow. */
  public void force(double[] rows) {
    Arrays.fill(rows, 0);
    intervals.project(rows, rows);
    for (int k = 0; k < conic.size(); k++) {
      conic.get(k).force(rows);
    }
  }

  /** See {@link Cone#moveToFace}. */
  public void moveToFace(double[] y, double[] z) {
    for (int k = 0; k < cones.size(); k++) {
      cones.get(k).moveToFace(y, z);
    }
  }

  /** See {@link Cone#projectMultipliers}. */
  public void projectMultipliers(double[] y) {
    for (int k = 0; k < cones.size(); k++) {
      cones.get(k).projectMultipliers(y);
    }
  }

  /** See {@link Cone#constants}. */
  public void constants(double[] least, double[] greatest) {
    for (int k = 0; k < cones.size(); k++) {
      cones.get(k).constants(least, greatest);
    }
  }
}
