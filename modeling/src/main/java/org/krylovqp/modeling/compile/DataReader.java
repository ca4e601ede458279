package org.krylovqp.modeling.compile;

import java.util.HashMap;
import java.util.Map;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Gaps;
import org.krylovqp.modeling.array.SparseBlock;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.BinaryKind;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.modeling.graph.Negation;
import org.krylovqp.modeling.graph.Node;
import org.krylovqp.modeling.graph.NonFiniteTracer;
import org.krylovqp.modeling.graph.ScalarNode;

/** Reads nodes of data as coefficients, and notes on the tape which patterns it relied on. */
final class DataReader {
  private final Evaluator evaluator;
  private final Tape tape;
  private final long trackedParameters;
  private final Repairs repairs;
  private final Map<ArrayNode, ArrayNode> matrices = new HashMap<>();

  private final Map<ScalarNode, Coefficient> standIns = new HashMap<>();

  /** Receives the stored entries of a row. */
  interface EntryVisitor {
    void visit(int column, Coefficient value);
  }

  DataReader(Evaluator evaluator, Tape tape, long trackedParameters, Repairs repairs) {
    this.repairs = repairs;
    this.evaluator = evaluator;
    this.tape = tape;
    this.trackedParameters = trackedParameters;
  }

  /** Whether any parameter is tracked. If none is, nothing need be noted for derivatives. */
  boolean tracksAny() {
    return trackedParameters != 0;
  }

  /** A node that is read as the given coefficient. Its own value does not follow a replay. */
  ScalarNode nodeOf(Coefficient coefficient) {
    ScalarNode node = new ScalarNode.Literal(tape.freeze(coefficient));
    if (coefficient.isTracked()) {
      standIns.put(node, coefficient);
    }
    return node;
  }

  Coefficient read(ScalarNode data) {
    if (!standIns.isEmpty() && standIns.containsKey(data)) {
      return standIns.get(data);
    }
    double value = evaluator.number(data);
    return isTracked(data) ? tape.load(data, value) : Coefficient.fixed(value);
  }

  /** Reads a number that multiplies a variable, and so must be finite. */
  Coefficient factor(ScalarNode data) {
    Coefficient factor = read(data);
    if (!Double.isFinite(tape.value(factor))) {
      throw notFinite(data, "it multiplies a variable");
    }
    return factor;
  }

  ModelException notFinite(ScalarNode data, String use) {
    return new NonFiniteTracer(evaluator).explain(data, use);
  }

  /**
   * Whether a factor can be left out of the pattern. A parameter that happens to be 0 cannot, since
   * it may become anything; an entry that a sparse parameter does not store can.
   */
  boolean isStructuralZero(ScalarNode data) {
    if (evaluator.number(data) != 0) {
      return false;
    }
    return data.parameters() == 0 || (data.isSmall() && hasUnstoredFactor(data));
  }

  private boolean hasUnstoredFactor(ScalarNode written) {
    ScalarNode data = written.bare();
    if (data instanceof ScalarNode.Element element) {
      return patternOf(element.array).find(element.row, element.column) < 0;

    } else if (data instanceof ScalarNode.Unary unary && unary.function instanceof Negation) {
      return hasUnstoredFactor(unary.argument);
    }
    return data instanceof ScalarNode.Binary binary
        && binary.function == BinaryKind.MULTIPLY
        && (hasUnstoredFactor(binary.left) || hasUnstoredFactor(binary.right));
  }

  /** Visits the entries of a row that belong to the pattern. They must be finite. */
  void forEachFactor(ArrayNode matrix, int row, EntryVisitor visitor) {
    Block block = patternOf(matrix);
    boolean tracked = isTracked(matrix);
    for (int k = block.start(row); k < block.start(row + 1); k++) {
      int column = block.column(row, k);
      double value = block.value(k);
      if (value != 0 || matrix.parameters() != 0) {
        visitor.visit(
            column,
            tracked || !Double.isFinite(value)
                ? factor(matrix.element(row, column))
                : Coefficient.fixed(value));
      }
    }
  }

  /** The matrix of a quadratic form, or the fixed numbers that it has been repaired to. */
  ArrayNode matrixOf(ScalarNode.QuadraticForm form) {
    return repairs.isEmpty()
        ? form.matrix
        : matrices.computeIfAbsent(
            form.matrix,
            matrix -> {
              Block written = evaluator.block(matrix);
              Block used = repairs.matrixFor(written);
              return used.equals(written) ? matrix : new ArrayNode.Numbers(used, Gaps.NONE);
            });
  }

  Block patternOf(ArrayNode array) {
    Block block = evaluator.block(array);
    if (block instanceof SparseBlock && isTracked(array)) {
      tape.assumePattern(array, block);
    }
    return block;
  }

  private boolean isTracked(Node data) {
    return (data.parameters() & trackedParameters) != 0;
  }
}
