package org.krylovqp.solver.derivative;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.krylovqp.solver.cone.Intervals;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.integer.Discrete;
import org.krylovqp.solver.linalg.RowBuilder;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.problem.Qp;

/**
 * Turns a problem's integers into constants. Each keeps its column, as a variable that is in no row
 * and has its optimum at 0.
 */
final class HeldIntegers {
  private HeldIntegers() {}

  static Qp in(Qp problem, Discrete discrete, double[] x) {
    if (discrete.isEmpty()) {
      return problem;
    }
    BitSet held = new BitSet();
    double[] whole = new double[problem.n];
    for (int j : discrete.integers()) {
      held.set(j);
      whole[j] = x[j];
    }
    double[] shift = new double[problem.m];
    problem.a.multiply(whole, shift);
    double[] lower = problem.intervals.lower.clone();
    double[] upper = problem.intervals.upper.clone();
    Vectors.addMultiple(-1, shift, lower);
    Vectors.addMultiple(-1, shift, upper);
    for (Discrete.Switch rule : discrete.switches()) {
      if (Math.rint(x[rule.variable()]) != rule.value()) {
        lower[rule.row()] = Double.NEGATIVE_INFINITY;
        upper[rule.row()] = Double.POSITIVE_INFINITY;
      }
    }
    List<ShiftedCone> cones = problem.conic.stream().map(cone -> moved(cone, shift)).toList();
    double[] c = new double[problem.n];
    Arrays.setAll(c, j -> held.get(j) ? 0 : problem.c[j] + problem.p.rowTimes(j, whole));
    return new Qp(
        without(problem.p, held, held),
        c,
        without(problem.a, held, new BitSet()),
        new Intervals(lower, upper),
        cones,
        0);
  }

  private static ShiftedCone moved(ShiftedCone cone, double[] shift) {
    double[] apex = cone.slice(shift);
    Vectors.subtract(cone.apex, apex, apex);
    return cone.at(cone.from, apex);
  }

  /** The matrix without the entries of some columns, and with some rows of the identity. */
  private static SparseMatrix without(SparseMatrix matrix, BitSet columns, BitSet unitRows) {
    RowBuilder rest = new RowBuilder(matrix.columns, matrix.entries());
    for (int i = 0; i < matrix.rows; i++) {
      for (int k = matrix.start[i]; k < matrix.start[i + 1] && !unitRows.get(i); k++) {
        if (!columns.get(matrix.column[k])) {
          rest.add(matrix.column[k], matrix.value[k]);
        }
      }
      if (unitRows.get(i)) {
        rest.add(i, 1);
      }
      rest.endRow();
    }
    return rest.build();
  }
}
