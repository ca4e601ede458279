package org.krylovqp.modeling.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.SparseBlock;
import org.krylovqp.modeling.declaration.Declarations;
import org.krylovqp.modeling.declaration.ParameterSet;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.wording.Spelling;

/** One number of a parameter. */
public record ParameterEntry(ArrayNode.Settable parameter, int row, int column) {
  static final String UNSTORED =
      " A sparse matrix has derivatives only for the entries that it stores.";

  /** The entry that a scalar is. */
  public static ParameterEntry of(Tensor scalar) {
    if (scalar.entry(0).bare() instanceof ScalarNode.Element element
        && element.array instanceof ArrayNode.Settable parameter) {
      return new ParameterEntry(parameter, element.row, element.column);
    }
    throw new ModelException(
        "a derivative is with respect to a parameter or an entry of one, and %s is neither."
            .formatted(scalar.formula().brief()));
  }

  /** The parameter that has a name. */
  public static ParameterSet parameter(Declarations model, String name) {
    ParameterSet found = model.parameters().get(name);
    if (found == null) {
      throw new ModelException(
          "there is no parameter '%s' that holds numbers.%s"
              .formatted(name, Spelling.suggestion(name, model.parameters().keySet())));
    }
    return found;
  }

  /** All stored entries of a parameter, or the one with a name such as {@code start[1]}. */
  static List<ParameterEntry> named(Declarations model, SolutionValues values, String name) {
    int bracket = name.indexOf('[');
    boolean whole = model.parameters().containsKey(name) || bracket < 0 || !name.endsWith("]");
    ArrayNode.Settable parameter =
        parameter(model, whole ? name : name.substring(0, bracket).strip()).node();
    Block block = values.block(parameter);
    if (whole) {
      return storedIn(parameter, block).toList();
    }
    String tidied =
        Arrays.stream(name.substring(bracket + 1, name.length() - 1).split(",", -1))
            .map(member -> member.strip().replaceFirst("^\"(.*)\"$", "$1"))
            .collect(Collectors.joining(",", parameter.symbol.name() + "[", "]"));
    return List.of(
        storedIn(parameter, block)
            .filter(entry -> List.of(name, tidied).contains(entry.name()))
            .findFirst()
            .orElseThrow(() -> missing(parameter, block, name)));
  }

  static Stream<ParameterEntry> storedIn(ArrayNode.Settable parameter, Block block) {
    return IntStream.range(0, block.rows())
        .boxed()
        .mapMulti(
            (i, sink) -> {
              for (int k = block.start(i); k < block.start(i + 1); k++) {
                sink.accept(new ParameterEntry(parameter, i, block.column(i, k)));
              }
            });
  }

  public String name() {
    return parameter.symbol.entryName((long) row * parameter.symbol.shape().columns() + column);
  }

  private static ModelException missing(ArrayNode.Settable parameter, Block block, String name) {
    String example =
        storedIn(parameter, block)
            .findFirst()
            .map(entry -> ", and its first entry is '" + entry.name() + "'")
            .orElse("");
    return new ModelException(
        "there is no entry '%s'. '%s' is %s%s.%s"
            .formatted(
                name,
                parameter.symbol.name(),
                parameter.symbol.shape().describe(),
                parameter.symbol.shape().rank() == 0 ? "" : example,
                block instanceof SparseBlock ? UNSTORED : ""));
  }
}
