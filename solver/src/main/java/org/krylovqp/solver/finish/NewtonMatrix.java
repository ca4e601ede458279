package org.krylovqp.solver.finish;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.krylovqp.solver.cone.RowBasis;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.cone.WeightOperator;
import org.krylovqp.solver.factor.KktSystem;
import org.krylovqp.solver.factor.Regularization;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.RowBuilder;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.problem.Point;
import org.krylovqp.solver.problem.Qp;

/**
 * The KKT matrix of a Newton step. A QP's is that of ADMM with other weights. With further cones,
 * their rows of A give way to the combinations TA of a {@link RowBasis}. These change from step to
 * step on a fixed pattern, so one ordering serves for all.
 */
public final class NewtonMatrix {
  final SparseMatrix p;
  final SparseMatrix a;
  public final KktSystem kkt;
  final boolean isCondensed;

  /** T, which is empty for a QP. */
  private SparseMatrix basis;

  /** The weights of the condensed cones, whose Schur complements are part of P. */
  List<WeightOperator> operators = List.of();

  private NewtonMatrix(
      SparseMatrix p, SparseMatrix a, KktSystem kkt, SparseMatrix basis, boolean isCondensed) {
    this.isCondensed = isCondensed;
    this.p = p;
    this.a = a;
    this.kkt = kkt;
    this.basis = basis;
  }

  /** The matrix of a problem that has intervals alone. */
  public static NewtonMatrix ofQp(Qp problem, KktSystem kkt) {
    return new NewtonMatrix(problem.p, problem.a, kkt, SparseMatrix.zero(0, 0), false);
  }

  /** The matrix of a problem with further cones, with an analysis of its own. */
  public static NewtonMatrix ofCones(Qp problem, WorkCounters counters, Deadline deadline) {
    List<? extends RowBasis.Source> cones =
        problem.conic.stream().map(ShiftedCone::projection).toList();
    RowBasis rows = collect(problem, cones, new double[problem.m]);
    SparseMatrix basis = rows.build();
    int n = problem.n + rows.freeVariables();
    SparseMatrix p = CondensedHessian.pattern(problem, n);
    RowBuilder pattern = new RowBuilder(n, problem.a.entries());
    for (int i = 0; i < basis.rows; i++) {
      Arrays.stream(basis.column, basis.start[i], basis.start[i + 1])
          .flatMap(row -> columnsOf(problem, row))
          .sorted()
          .distinct()
          .forEach(j -> pattern.add(j, 0));
      pattern.endRow();
    }
    SparseMatrix a = pattern.build();
    return new NewtonMatrix(
        p, a, KktSystem.of(p, a, counters, deadline), basis, problem.hasCondensedCones());
  }

  Regularization regularization() {
    // The small eigenvalues of a Schur complement matter, and would be lost beside the usual σ.
    return basis.columns == 0
        ? Regularization.suitedTo(p)
        : Regularization.least(isCondensed ? 0 : Regularization.LEAST_SIGMA);
  }

  private static IntStream columnsOf(Qp problem, int row) {
    return row < problem.m
        ? Arrays.stream(problem.a.column, problem.a.start[row], problem.a.start[row + 1])
        : IntStream.of(problem.n + row - problem.m);
  }

  // The intervals come last, where the KKT system can fold the bounds into its diagonal.
  private static RowBasis collect(
      Qp problem, List<? extends RowBasis.Source> cones, double[] weights) {
    RowBasis rows = new RowBasis(problem.m, problem.conic.size());
    cones.forEach(cone -> cone.addRows(rows));
    for (int i = 0; i < problem.intervals.size; i++) {
      rows.add(i, 1);
      rows.end(weights[i]);
    }
    return rows;
  }

  /** Takes the cones' present combinations, and returns them with the intervals' weights as R. */
  double[] update(
      Qp problem, List<? extends RowBasis.Source> cones, double[] weights, Deadline deadline) {
    if (basis.columns == 0) {
      return weights;
    }
    RowBasis rows = collect(problem, cones, weights);
    basis = rows.build();
    double[] sum = new double[a.columns];
    for (int i = 0; i < basis.rows; i++) {
      for (int k = basis.start[i]; k < basis.start[i + 1]; k++) {
        int row = basis.column[k];
        if (row >= problem.m) {
          sum[problem.n + row - problem.m] = basis.value[k];
          continue;
        }
        for (int e = problem.a.start[row]; e < problem.a.start[row + 1]; e++) {
          sum[problem.a.column[e]] += basis.value[k] * problem.a.value[e];
        }
      }
      for (int k = a.start[i]; k < a.start[i + 1]; k++) {
        a.value[k] = sum[a.column[k]];
        sum[a.column[k]] = 0;
      }
    }
    operators = rows.operators();
    if (!operators.isEmpty()) {
      CondensedHessian.fill(p, problem, operators, deadline);
    }
    kkt.reload(p, a);
    return rows.weights();
  }

  /** Writes a right-hand side in the problem's terms as one of this matrix. */
  void pack(Point b, double[] packed) {
    if (basis.columns == 0) {
      b.pack(packed);
      return;
    }
    Vectors.copy(Arrays.copyOf(b.x, p.rows), packed);
    double[] rows = Arrays.copyOf(b.y, basis.columns);
    for (int i = 0; i < basis.rows; i++) {
      packed[p.rows + i] = basis.rowTimes(i, rows);
    }
  }

  /** Reads a solution back into the problem's terms. */
  void unpack(double[] packed, Point solution) {
    if (basis.columns == 0) {
      solution.unpack(packed);
      return;
    }
    double[] rows = new double[basis.columns];
    basis.multiplyTransposed(Arrays.copyOfRange(packed, p.rows, packed.length), rows);
    System.arraycopy(packed, 0, solution.x, 0, solution.x.length);
    System.arraycopy(rows, 0, solution.y, 0, solution.y.length);
  }
}
