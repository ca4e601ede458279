package org.krylovqp.modeling.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.Evaluator;

/**
 * The upper triangle of P. Most terms are listed entry by entry. A large quadratic form of plain
 * variables stays whole instead: P is written straight from its matrix, with no copy in between.
 */
final class Hessian {
  /** Smaller forms are listed, which makes a change of parameters cheaper. */
  private static final int LEAST_ENTRIES_KEPT_WHOLE = 10_000;

  /** An index and a value, in the triangle that is made here and the two of the problem's copy. */
  private static final int BYTES_PER_ENTRY = 3 * (Integer.BYTES + Double.BYTES);

  private final Tape tape;
  private final ParametricMatrix listed;
  private final List<WholeForm> forms;
  private final List<QuadraticTerm> terms;

  private interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  /** The term weight × v'Qv, where no entry of v holds more than one column. */
  private static final class WholeForm {
    final ArrayNode matrix;
    final LinearForm[] vector;
    final Coefficient weight;
    Block block;

    WholeForm(ArrayNode matrix, Block block, LinearForm[] vector, Coefficient weight) {
      this.matrix = matrix;
      this.block = block;
      this.vector = vector;
      this.weight = weight;
    }

    /**
     * Visits each pair of mirrored entries once, from the one below the diagonal if it is there.
     */
    void forEachEntry(Tape tape, EntryVisitor visitor) {
      int[] columns =
          Arrays.stream(vector).mapToInt(form -> form.size() == 0 ? -1 : form.columns[0]).toArray();
      double[] scales =
          Arrays.stream(vector)
              .mapToDouble(form -> form.size() == 0 ? 0 : tape.value(form.coefficients[0]))
              .toArray();
      double factor = tape.value(weight);
      for (int i = 0; i < columns.length; i++) {
        for (int k = block.start(i); columns[i] >= 0 && k < block.start(i + 1); k++) {
          int j = block.column(i, k);
          int mirror = i == j ? -1 : block.find(j, i);
          if (columns[j] < 0 || (j > i && mirror >= 0)) {
            continue;
          }
          double own = block.value(k);
          double opposite = mirror < 0 ? 0 : block.value(mirror);
          // A zero of a parameter stays in the pattern, since it may become anything.
          if (own != 0 || opposite != 0 || matrix.parameters() != 0) {
            double value =
                factor * own * scales[i] * scales[j] + factor * opposite * scales[j] * scales[i];
            visitor.visit(
                Math.min(columns[i], columns[j]),
                Math.max(columns[i], columns[j]),
                columns[i] == columns[j] ? 2 * value : value);
          }
        }
      }
    }
  }

  private Hessian(
      Tape tape, ParametricMatrix listed, List<WholeForm> forms, List<QuadraticTerm> terms) {
    this.tape = tape;
    this.listed = listed;
    this.forms = forms;
    this.terms = terms;
  }

  /**
   * Whether a form can stay whole. An entry that is not finite gets its error when it is listed.
   */
  static boolean takesWhole(Block matrix, LinearForm[] vector) {
    return matrix.storedCount() >= LEAST_ENTRIES_KEPT_WHOLE
        && Arrays.stream(vector).allMatch(form -> form.size() <= 1)
        && Double.isFinite(matrix.largestMagnitude());
  }

  /** The quadratic forms that went into P, whether listed or whole. */
  List<QuadraticTerm> terms() {
    return terms;
  }

  /** The terms that are not kept whole. */
  ParametricMatrix listed() {
    return listed;
  }

  boolean dependsOn(long changed) {

    return listed.dependsOn(changed)
        || forms.stream()
            .anyMatch(
                form ->
                    ((form.matrix.parameters() | tape.parameters(form.weight.slot())) & changed)
                            != 0
                        || Arrays.stream(form.vector)
                            .anyMatch(
                                entry ->
                                    entry.size() > 0
                                        && (tape.parameters(entry.coefficients[0].slot()) & changed)
                                            != 0));
  }

  /** Reads the matrices again, after a change of parameters. */
  void refresh(Evaluator evaluator) {
    forms.forEach(form -> form.block = evaluator.block(form.matrix));
  }

  /** The matrix as it is now, which the receiver must leave as it is. */
  DMatrixSparseCSC current() {
    DMatrixSparseCSC rest = listed.current();
    if (forms.isEmpty()) {
      return rest;
    }
    int n = rest.numCols;
    int[] next = new int[n + 1];
    forEachEntry(rest, (row, column, value) -> next[column + 1]++);
    for (int column = 0; column < n; column++) {
      next[column + 1] += next[column];
    }
    DMatrixSparseCSC p = new DMatrixSparseCSC(n, n, next[n]);
    System.arraycopy(next, 0, p.col_idx, 0, n + 1);
    forEachEntry(
        rest,
        (row, column, value) -> {
          p.nz_rows[next[column]] = row;
          p.nz_values[next[column]++] = value;
        });
    sumRepeats(p);
    return p;
  }

  private void forEachEntry(DMatrixSparseCSC rest, EntryVisitor visitor) {
    forms.forEach(form -> form.forEachEntry(tape, visitor));
    for (int column = 0; column < rest.numCols; column++) {
      for (int k = rest.col_idx[column]; k < rest.col_idx[column + 1]; k++) {
        visitor.visit(rest.nz_rows[k], column, rest.nz_values[k]);
      }
    }
  }

  /** Sorts each column in place, and adds up the entries that share a row. */
  private static void sumRepeats(DMatrixSparseCSC p) {
    double[] sums = new double[p.numRows];
    int stored = 0;
    for (int column = 0; column < p.numCols; column++) {
      int from = p.col_idx[column];
      int to = p.col_idx[column + 1];
      for (int k = from; k < to; k++) {
        sums[p.nz_rows[k]] += p.nz_values[k];
      }
      Arrays.sort(p.nz_rows, from, to);
      p.col_idx[column] = stored;
      int previous = -1;
      for (int k = from; k < to; k++) {
        int row = p.nz_rows[k];
        if (row != previous) {
          p.nz_rows[stored] = row;
          p.nz_values[stored++] = sums[row];
          sums[row] = 0;
          previous = row;
        }
      }
    }
    p.col_idx[p.numCols] = stored;
    p.nz_length = stored;
    p.indicesSorted = true;
  }

  /** Collects the quadratic part of the objective. */
  static final class Builder {
    private final ParametricMatrix.Builder listed = new ParametricMatrix.Builder();
    private final List<WholeForm> forms = new ArrayList<>();
    private final List<QuadraticTerm> terms = new ArrayList<>();

    /** Adds weight × x[i] × x[j] to the objective, of which P holds twice the quadratic part. */
    void add(int i, int j, Coefficient weight) {
      listed.add(Math.min(i, j), Math.max(i, j), i == j ? weight.scaled(2) : weight);
    }

    void addWhole(ArrayNode matrix, Block block, LinearForm[] vector, Coefficient weight) {
      forms.add(new WholeForm(matrix, block, vector, weight));
    }

    void note(QuadraticTerm term) {
      terms.add(term);
    }

    int listedCount() {
      return listed.size();
    }

    /** What the whole forms will take in the finished problem, if they are symmetric. */
    long bytesOfWholeForms() {
      return forms.stream().mapToLong(form -> form.block.storedCount() / 2).sum() * BYTES_PER_ENTRY;
    }

    Hessian build(Tape tape, int size) {
      return new Hessian(tape, listed.build(tape, size, size, row -> row), forms, terms);
    }
  }
}
