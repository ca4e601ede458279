package org.krylovqp.modeling.compile;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ejml.data.DMatrixSparseCSC;
import org.krylovqp.modeling.array.Compression;
import org.krylovqp.modeling.array.DoubleList;
import org.krylovqp.modeling.array.IntList;
import org.krylovqp.modeling.limits.Heap;

/** A sparse matrix with a fixed pattern, whose values follow the tape. */
final class ParametricMatrix {
  private final int rows;
  private final int[] starts;
  private final int[] rowOf;
  private final ParametricArray values;

  interface TermVisitor {
    void visit(int row, int column, Coefficient term);
  }

  private ParametricMatrix(int rows, Compression pattern, ParametricArray values) {
    this.rows = rows;
    this.starts = pattern.starts();
    this.rowOf = pattern.minors();
    this.values = values;
  }

  boolean dependsOn(long changed) {
    return values.dependsOn(changed);
  }

  int trackedCount() {
    return values.trackedCount();
  }

  void forEachTracked(TermVisitor visitor) {
    int[] columnOf = new int[rowOf.length];
    for (int column = 0; column < starts.length - 1; column++) {
      Arrays.fill(columnOf, starts[column], starts[column + 1], column);
    }
    values.forEachTracked((k, term) -> visitor.visit(rowOf[k], columnOf[k], term));
  }

  /** The matrix as it is now. It shares the pattern, which the receiver must leave as it is. */
  DMatrixSparseCSC current() {
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, starts.length - 1, 0);
    matrix.col_idx = starts;
    matrix.nz_rows = rowOf;
    matrix.nz_values = values.values(rowOf.length);
    matrix.nz_length = rowOf.length;
    matrix.indicesSorted = true;
    return matrix;
  }

  /** Collects entries in any order; those at one place add up. */
  static final class Builder {
    /** What {@link #build} allocates for each entry. */
    private static final int BYTES_TO_FINISH_AN_ENTRY = 32;

    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList factors = new DoubleList();
    private final IntList slots = new IntList();

    void add(int row, int column, Coefficient value) {
      Heap.watch(size(), BYTES_TO_FINISH_AN_ENTRY, "this model");
      rows.add(row);
      columns.add(column);
      factors.add(value.factor());
      slots.add(value.slot());
    }

    int size() {
      return rows.size();
    }

    ParametricMatrix build(Tape tape, int rowCount, int columnCount, IntUnaryOperator finalRow) {
      for (int k = 0; k < size(); k++) {
        rows.set(k, finalRow.applyAsInt(rows.get(k)));
      }
      Compression pattern = new Compression(columns, columnCount, rows);
      ParametricArray values = new ParametricArray(tape);
      for (int k = 0; k < size(); k++) {
        values.add(pattern.positionOf(k), new Coefficient(factors.get(k), slots.get(k)));
      }
      return new ParametricMatrix(rowCount, pattern, values);
    }
  }
}
