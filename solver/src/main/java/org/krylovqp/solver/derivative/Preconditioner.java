package org.krylovqp.solver.derivative;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.krylovqp.solver.cone.Projection;
import org.krylovqp.solver.cone.RowBasis;
import org.krylovqp.solver.cone.ShiftedCone;
import org.krylovqp.solver.dense.Eigensystem;
import org.krylovqp.solver.dense.Symmetric;
import org.krylovqp.solver.factor.KktSystem;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.RowBuilder;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.linalg.WorkCounters;
import org.krylovqp.solver.problem.Qp;

/**
 * The factor of a regularized neighbour of the {@link Equations}. It has only the rows that bind,
 * and those of a further cone are combined along the eigenvectors of its Jacobian.
 */
final class Preconditioner {
  /** A semidefinite cone of a higher order has too many rows to combine. Its D is taken as ½. */
  private static final int HIGHEST_ORDER = 32;

  private static final double GROWTH = 10;

  private final Qp problem;

  /** The combinations T, whose columns are the problem's rows and then the free variables. */
  private final SparseMatrix basis;

  private final int variables;
  private final KktSystem kkt;
  private final double[] packed;
  private final double[] rows;

  /** What has been added to the diagonal. */
  final double shift;

  Preconditioner(Faces faces, double leastShift) {
    problem = faces.problem;
    RowBasis all = collect(faces);
    double[] weights = all.weights();
    int[] kept =
        IntStream.range(0, weights.length).filter(i -> weights[i] > Projection.INACTIVE).toArray();
    basis = kept.length == weights.length ? all.build() : all.build().select(kept);
    variables = problem.n + all.freeVariables();
    kkt = KktSystem.of(paddedHessian(), combinedRows(), new WorkCounters(), Deadline.NEVER);
    packed = new double[variables + basis.rows];
    rows = new double[basis.columns];
    double[] capped = new double[kept.length];
    double tried = leastShift / GROWTH;
    do {
      tried *= GROWTH;
      for (int i = 0; i < kept.length; i++) {
        capped[i] = 1 / (1 / weights[kept[i]] + tried);
      }
    } while (!kkt.factor(tried, capped, Deadline.NEVER) && tried < 1);
    shift = tried;
  }

  /**
   * Overwrites (u, r) with the (dx, dy) that meets the regularized equations. With dy + r as the
   * unknown they are symmetric, with the right-hand side (u + A'r, r).
   */
  void solve(double[] b) {
    int n = problem.n;
    Arrays.fill(rows, 0);
    System.arraycopy(b, n, rows, 0, problem.m);
    problem.a.multiplyTransposed(rows, packed);
    for (int j = 0; j < variables; j++) {
      packed[j] = j < n ? packed[j] + b[j] : 0;
    }
    for (int i = 0; i < basis.rows; i++) {
      packed[variables + i] = basis.rowTimes(i, rows);
    }
    kkt.solve(packed);
    basis.multiplyTransposed(Arrays.copyOfRange(packed, variables, packed.length), rows);
    System.arraycopy(packed, 0, b, 0, n);
    for (int i = 0; i < problem.m; i++) {
      b[n + i] = rows[i] - b[n + i];
    }
  }

  // The bounds come last, where the KKT system folds them into its diagonal.
  private static RowBasis collect(Faces faces) {
    Qp problem = faces.problem;
    RowBasis basis = new RowBasis(problem.m, problem.conic.size());
    for (int c = 0; c < problem.conic.size(); c++) {
      if (problem.conic.get(c).isCondensed()) {
        addSemidefinite(problem.conic.get(c), faces.points.get(c), basis);
      } else {
        faces.projections.get(c).addRows(basis);
      }
    }
    for (boolean bounds : new boolean[] {false, true}) {
      for (int i = 0; i < faces.binds.length; i++) {
        if (faces.binds[i] && (problem.a.rowLength(i) == 1) == bounds) {
          basis.add(i, 1);
          basis.end(Projection.ACTIVE);
        }
      }
    }
    return basis;
  }

  /** Each pair of the point's eigenvectors gives an eigenvector of the Jacobian. */
  private static void addSemidefinite(ShiftedCone cone, double[] point, RowBasis basis) {
    int order = Symmetric.order(point.length);
    double[][] matrix = new double[order][order];
    Symmetric.unpack(point, matrix);
    Eigensystem eigen = new Eigensystem(order);
    if (order > HIGHEST_ORDER || !eigen.decompose(matrix)) {
      for (int k = 0; k < point.length; k++) {
        basis.add(cone.from + k, 1);
        basis.end(1);
      }
      return;
    }
    double[] row = new double[point.length];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        for (int k = 0; k < order; k++) {
          Vectors.copy(eigen.vectors[i], matrix[k]);
          Vectors.scale(eigen.vectors[j][k] * (i == j ? 1 : Math.sqrt(2)), matrix[k]);
        }
        Symmetric.packMean(matrix, row);
        for (int k = 0; k < row.length; k++) {
          basis.add(cone.from + k, row[k]);
        }
        double positive = Math.max(0, eigen.values[i]) + Math.max(0, eigen.values[j]);
        double both = Math.abs(eigen.values[i]) + Math.abs(eigen.values[j]);
        basis.end(Projection.weightOf(both > 0 ? positive / both : 1));
      }
    }
  }

  private SparseMatrix paddedHessian() {
    SparseMatrix p = problem.p;
    int[] start = Arrays.copyOf(p.start, variables + 1);
    Arrays.fill(start, p.rows, start.length, p.entries());
    return new SparseMatrix(variables, variables, start, p.column, p.value);
  }

  /** The entries of the rows that have a part in T. Without further cones, TA has as many. */
  private int entriesCombined() {
    int entries = 0;
    for (int k = 0; k < basis.entries() && entries < problem.a.entries(); k++) {
      entries += basis.column[k] < problem.m ? problem.a.rowLength(basis.column[k]) : 1;
    }
    return entries;
  }

  /** TA, with the columns of the free variables. */
  private SparseMatrix combinedRows() {
    SparseMatrix a = problem.a;
    RowBuilder product = new RowBuilder(variables, entriesCombined());
    double[] sum = new double[variables];
    BitSet used = new BitSet();
    for (int i = 0; i < basis.rows; i++) {
      if (basis.rowLength(i) == 1) {
        product.addRow(a, basis.column[basis.start[i]], basis.value[basis.start[i]]);
      }
      for (int k = basis.start[i]; k < basis.start[i + 1] && basis.rowLength(i) > 1; k++) {
        int row = basis.column[k];
        if (row >= problem.m) {
          used.set(problem.n + row - problem.m);
          sum[problem.n + row - problem.m] = basis.value[k];
          continue;
        }
        for (int e = a.start[row]; e < a.start[row + 1]; e++) {
          used.set(a.column[e]);
          sum[a.column[e]] += basis.value[k] * a.value[e];
        }
      }
      for (int j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
        product.add(j, sum[j]);
        sum[j] = 0;
      }
      used.clear();
      product.endRow();
    }
    return product.build();
  }
}
