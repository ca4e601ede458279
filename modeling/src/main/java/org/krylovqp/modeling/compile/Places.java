package org.krylovqp.modeling.compile;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.RowOrigin;
import org.krylovqp.modeling.SourceLocation;
import org.krylovqp.modeling.declaration.VariableSet;
import org.krylovqp.modeling.wording.Spelling;

/** Describes any row or column, auxiliary ones included, in terms of what the user wrote. */
public final class Places {
  private static final int VARIABLES_NAMED = 3;

  private final Layout layout;
  private final Numbering numbering;
  private final DMatrixSparseCSC byColumn;
  private final DMatrixSparseCSC byRow;

  /** Words such as "constraint 'budget'", and where that stands. */
  public record Place(String words, @Nullable SourceLocation location) {}

  public Places(Layout layout, DMatrixSparseCSC constraintMatrix) {
    this.layout = layout;
    numbering = layout.numbering();
    byColumn = constraintMatrix;
    byRow = CommonOps_DSCC.transpose(constraintMatrix, null, null);
  }

  /** A scalar variable or constraint, by its {@link Numbering number}. */
  public Place ofNumber(int number) {
    return new Place("'" + numbering.names().get(number) + "'", locationOf(number));
  }

  public Place ofColumn(int column) {
    return column < numbering.variableCount() ? ofNumber(column) : ofFunction(column);
  }

  public Place ofRow(int row) {
    RowOrigin origin = layout.origin(row);
    if (origin.kind() == RowOrigin.Kind.AUXILIARY) {
      return ofFunction(layout.definedColumn(row));
    }
    int owner = layout.ownerOfRow[row];
    return new Place(
        (origin.kind() == RowOrigin.Kind.BOUND ? "the bound '" : "constraint '")
            + origin.name()
            + "'",
        locationOf(owner >= 0 ? owner : entries(byRow, row).findFirst().orElse(0)));
  }

  /** Looks down from an auxiliary column for variables, and up for the statement that uses it. */
  private Place ofFunction(int column) {
    BitSet variables = new BitSet();
    IntStream.range(0, layout.rowCount())
        .filter(row -> layout.definedColumn(row) == column)
        .flatMap(row -> entries(byRow, row))
        .filter(other -> other < numbering.variableCount())
        .forEach(variables::set);
    List<String> names =
        variables.stream().limit(VARIABLES_NAMED).mapToObj(numbering.names()::get).toList();
    String function =
        names.isEmpty()
            ? "a function"
            : "a function of " + Spelling.enumeration(names, variables.cardinality());
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(column));
    while (!pending.isEmpty()) {
      int next = pending.pop();
      if (next < 0 || seen.get(next)) {
        continue;
      }
      seen.set(next);
      for (int row : entries(byColumn, next).toArray()) {
        if (layout.ownerOfRow[row] != Assembly.AUXILIARY) {
          Place user = ofRow(row);
          return new Place(function + " in " + user.words(), user.location());
        }
        pending.add(layout.definedColumn(row));
      }
    }
    return new Place(function + " in the objective", layout.goal().location());
  }

  private @Nullable SourceLocation locationOf(int number) {
    for (VariableSet variable : numbering.variables().values()) {
      if (number < variable.symbol().offset() + variable.symbol().columnCount()) {
        return variable.symbol().location();
      }
    }
    for (Numbering.Span span : numbering.constraints()) {
      if (number < span.first() + span.count()) {
        return span.constraint().location();
      }
    }
    return null;
  }

  private static IntStream entries(DMatrixSparseCSC matrix, int column) {
    return IntStream.range(matrix.col_idx[column], matrix.col_idx[column + 1])
        .map(k -> matrix.nz_rows[k]);
  }
}
