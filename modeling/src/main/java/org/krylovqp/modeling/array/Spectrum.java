package org.krylovqp.modeling.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.limits.Heap;

/**
 * The eigenvalues and eigenvectors of a square matrix's symmetric part. Each group of rows that no
 * entry links to the others is decomposed by itself, so a block-diagonal matrix stays cheap.
 */
public final class Spectrum {
  /** Tridiagonalization and the QR iteration with eigenvectors take about so many times n³. */
  private static final int MULTIPLICATIONS_PER_CUBE = 3;

  /** The matrix, its eigenvectors, and the product that is made of them. */
  private static final int COPIES = 4;

  private final Block matrix;
  private final List<Component> components = new ArrayList<>();

  /** The eigenpairs of one group of rows. */
  public static final class Component {
    /** The rows of the matrix, in rising order. */
    public final int[] rows;

    public final double[] values;

    /** For each eigenvalue, a unit vector over the component's rows. */
    public final double[][] vectors;

    private Component(Block matrix, int[] rows) {
      int n = rows.length;
      this.rows = rows;
      values = new double[n];
      vectors = new double[n][];
      DMatrixRMaj part = symmetricPart(matrix, rows);
      double size = CommonOps_DDRM.elementMaxAbs(part);
      if (n == 1) {
        values[0] = part.get(0);
        vectors[0] = new double[] {1};
        return;
      }
      CommonOps_DDRM.divide(part, size);
      EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
      if (!eigen.decompose(part)) {
        throw new ModelException(
            "the eigenvalues of a matrix of " + n + " rows could not be found.");
      }
      for (int k = 0; k < n; k++) {
        values[k] = eigen.getEigenvalue(k).real * size;
        vectors[k] = Objects.requireNonNull(eigen.getEigenVector(k)).data;
      }
    }

    /** Eigenvalues up to this size cannot be told from 0. */
    public double noise() {
      return rows.length * Math.ulp(Arrays.stream(values).map(Math::abs).max().orElse(0));
    }

    /**
     * The sum over the kept eigenpairs, as a Gram matrix so that rounding leaves it semidefinite.
     */
    private DMatrixRMaj clipped(int sign) {
      int[] kept = IntStream.range(0, values.length).filter(k -> sign * values[k] > 0).toArray();
      DMatrixRMaj factor = new DMatrixRMaj(rows.length, kept.length);
      for (int k = 0; k < kept.length; k++) {
        double root = Math.sqrt(sign * values[kept[k]]);
        for (int i = 0; i < rows.length; i++) {
          factor.unsafe_set(i, k, root * vectors[kept[k]][i]);
        }
      }
      DMatrixRMaj product = new DMatrixRMaj(rows.length, rows.length);
      CommonOps_DDRM.multOuter(factor, product);
      CommonOps_DDRM.scale(sign, product);
      return product;
    }
  }

  private Spectrum(Block matrix) {
    this.matrix = matrix;
    for (int[] rows : groupsOf(matrix)) {
      Heap.reserveArray((long) rows.length * rows.length, COPIES * Double.BYTES);
      components.add(new Component(matrix, rows));
    }
  }

  /** Decomposes a square matrix of finite numbers. */
  public static Spectrum of(Block matrix) {
    return new Spectrum(matrix);
  }

  /** About the work that {@link #of} takes. */
  public static double multiplications(Block matrix) {
    return groupsOf(matrix).stream()
        .mapToDouble(rows -> MULTIPLICATIONS_PER_CUBE * Math.pow(rows.length, 3))
        .sum();
  }

  public List<Component> components() {
    return components;
  }

  /** The eigenvalues of all components. */
  public double[] values() {
    return components.stream().flatMapToDouble(each -> Arrays.stream(each.values)).toArray();
  }

  /** The eigenvector of each of the {@link #values}, as a row. */
  public Block vectors() {
    int n = matrix.rows;
    double[] all = DenseBlock.allocate(n, n);
    int next = 0;
    for (Component component : components) {
      for (double[] vector : component.vectors) {
        for (int k = 0; k < vector.length; k++) {
          all[next + component.rows[k]] = vector[k];
        }
        next += n;
      }
    }
    return new DenseBlock(n, n, all);
  }

  /** The least eigenvalue of sign × the matrix, or 0 if none is negative beyond noise. */
  public double mostNegative(int sign) {
    return components.stream()
        .mapToDouble(component -> mostNegative(component, sign))
        .min()
        .orElse(0);
  }

  /**
   * The symmetric matrix that is nearest in the Frobenius norm and, times the sign, positive
   * semidefinite: its eigenvalues of the other sign are 0.
   */
  public Block clipped(int sign) {
    if (components.size() == 1) {
      return DenseBlock.wrap(clipped(components.get(0), sign));
    }
    SparseBlock.Builder result = new SparseBlock.Builder(matrix.rows, matrix.rows);
    for (Component component : components) {
      DMatrixRMaj part = clipped(component, sign);
      for (int k = 0; k < part.getNumElements(); k++) {
        if (part.get(k) != 0) {
          result.add(
              component.rows[k / part.numCols], component.rows[k % part.numCols], part.get(k));
        }
      }
    }
    Block blocks = result.build();
    return matrix instanceof DenseBlock
        ? new DenseBlock(matrix.rows, matrix.rows, blocks.toArray())
        : blocks;
  }

  /**
   * The rows of an R for which R'R is sign × {@linkplain #clipped(int) the clipped matrix}. They
   * have no pivots.
   */
  public List<SemidefiniteFactor.Row> factor(int sign) {
    List<SemidefiniteFactor.Row> rows = new ArrayList<>();
    for (Component component : components) {
      double noise = component.noise();
      for (int k = 0; k < component.values.length; k++) {
        double value = sign * component.values[k];
        if (value > noise) {
          rows.add(
              new SemidefiniteFactor.Row(
                  component.rows,
                  Arrays.stream(component.vectors[k])
                      .map(entry -> entry * Math.sqrt(value))
                      .toArray()));
        }
      }
    }
    return rows;
  }

  private DMatrixRMaj clipped(Component component, int sign) {
    return mostNegative(component, sign) < 0
        ? component.clipped(sign)
        : symmetricPart(matrix, component.rows);
  }

  private static double mostNegative(Component component, int sign) {
    double least = Arrays.stream(component.values).map(value -> sign * value).min().orElse(0);
    return least < -component.noise() ? least : 0;
  }

  private static DMatrixRMaj symmetricPart(Block matrix, int[] rows) {
    DMatrixRMaj part = new DMatrixRMaj(rows.length, rows.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        part.unsafe_set(i, j, matrix.get(rows[i], rows[j]) / 2 + matrix.get(rows[j], rows[i]) / 2);
      }
    }
    return part;
  }

  /** The connected components of the symmetric part's graph, by union and find. */
  private static List<int[]> groupsOf(Block matrix) {
    int[] parent = IntStream.range(0, matrix.rows).toArray();
    for (int row = 0; row < matrix.rows; row++) {
      for (int k = matrix.start(row); k < matrix.start(row + 1); k++) {
        int column = matrix.column(row, k);
        if (root(parent, row) != root(parent, column)
            && matrix.value(k) != -matrix.get(/* row= */ column, /* column= */ row)) {
          parent[root(parent, row)] = root(parent, column);
        }
      }
    }
    Map<Integer, IntList> groups = new LinkedHashMap<>();
    for (int row = 0; row < matrix.rows; row++) {
      groups.computeIfAbsent(root(parent, row), root -> new IntList()).add(row);
    }
    return groups.values().stream().map(IntList::toArray).toList();
  }

  private static int root(int[] parent, int row) {
    int at = row;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
