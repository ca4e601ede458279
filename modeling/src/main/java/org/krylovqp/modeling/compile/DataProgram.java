package org.krylovqp.modeling.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.algebra.Elementwise;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.BlockOperation;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.DenseBlock;
import org.krylovqp.modeling.array.LinearOperations;
import org.krylovqp.modeling.array.MatrixProduct;
import org.krylovqp.modeling.atom.BinaryFunction;
import org.krylovqp.modeling.atom.UnaryFunction;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.BinaryKind;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.modeling.graph.Node;
import org.krylovqp.modeling.graph.ScalarNode;

/**
 * Computes data from parameters in a fixed array of registers, where an {@link Evaluator} would
 * allocate. While the program is written, a node stands for a block of the numbers of its
 * registers. Register 0 holds 0, so such a block can be sparse, and an operation that only moves
 * entries can be applied to it as it is.
 */
final class DataProgram {
  private final long changing;
  private final List<Consumer<double[]>> steps = new ArrayList<>();
  private final IdentityHashMap<Node, Integer> inputs = new IdentityHashMap<>();
  private final BitSet varying = new BitSet();
  private final int[] outputs;
  private double[] registers = new double[1];
  private int count = 1;

  DataProgram(Evaluator evaluator, List<ArrayNode.Settable> parameters, List<ScalarNode> wanted) {
    changing = InPlaceForm.bitsOf(parameters);
    IdentityHashMap<Node, Block> known = new IdentityHashMap<>();
    for (ArrayNode.Settable parameter : parameters) {
      Block value = evaluator.block(parameter);
      inputs.put(parameter, count);
      known.put(parameter, reserve(value));
    }
    outputs = wanted.stream().mapToInt(node -> only(write(node, evaluator, known))).toArray();
  }

  /** Sets entries of a parameter, from a position on. */
  void set(ArrayNode.Settable parameter, int position, double[] values) {
    Integer first = inputs.get(parameter);
    if (first == null) {
      throw new ModelException(
          "'%s' is not among the parameters that change in place. Pass it to inPlace."
              .formatted(parameter.symbol.name()));
    }
    System.arraycopy(values, 0, registers, first + position, values.length);
  }

  /** Computes the wanted nodes, in their order. */
  void run(double[] results) {
    for (int k = 0; k < steps.size(); k++) {
      steps.get(k).accept(registers);
    }
    gather(registers, outputs, results);
  }

  /** Works from a stack, since a sum that was built in a loop may be very tall. */
  private Block write(Node root, Evaluator evaluator, IdentityHashMap<Node, Block> known) {
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.element();
      if (known.containsKey(node)) {
        pending.pop();
      } else if ((node.parameters() & changing) == 0
          || (node instanceof ArrayNode.Settable other && evaluator.isAssigned(other))) {
        known.put(node, Blocks.map(valueOf(node, evaluator), this::constant));
      } else if (node.inputs().stream().allMatch(known::containsKey)) {
        Block[] operands = node.inputs().stream().map(known::get).toArray(Block[]::new);
        known.put(
            node,
            node instanceof ArrayNode array
                ? array(array, operands, evaluator)
                : DenseBlock.of(scalar((ScalarNode) node, operands)));
      } else {
        node.inputs().forEach(pending::push);
      }
    }
    return Objects.requireNonNull(known.get(root));
  }

  private static Block valueOf(Node node, Evaluator evaluator) {
    return node instanceof ArrayNode array
        ? evaluator.block(array)
        : DenseBlock.of(evaluator.number((ScalarNode) node));
  }

  private int scalar(ScalarNode node, Block[] operands) {
    Block first = operands[0];
    if (node instanceof ScalarNode.Element element) {
      return (int) first.get(element.row, element.column);
    } else if (node instanceof ScalarNode.Unary unary) {
      return unary(unary.function, only(first));
    } else if (node instanceof ScalarNode.Binary binary) {
      return binary(binary.function, only(first), only(operands[1]));
    } else if (node instanceof ScalarNode.RowProduct product) {
      return dot(first, product.row, operands[1], 0);
    } else if (node instanceof ScalarNode.QuadraticForm) {
      return dot(first, 0, timesTransposed(first, operands[1]), 0);
    } else if (node instanceof ScalarNode.Reduction reduction) {
      Copy entries = new Copy(first);
      return emit(values -> reduction.function.value(entries.from(values)));
    }
    return only(first);
  }

  private Block array(ArrayNode node, Block[] operands, Evaluator evaluator) {
    if (node instanceof ArrayNode.Pack pack) {
      return new DenseBlock(
          pack.rows,
          pack.columns,
          Arrays.stream(operands).mapToDouble(DataProgram::only).toArray());
    }
    Block first = operands[0];
    if (!(node instanceof ArrayNode.Derived derived)) {
      return first;
    }
    BlockOperation operation = derived.operation;
    if (operation instanceof Elementwise.Mapping mapping) {
      return Blocks.map(first, a -> unary(mapping.function(), (int) a));
    } else if (operation instanceof Elementwise.Combination both) {
      return Blocks.combine(
          first, operands[1], (a, b) -> binary(both.function(), (int) a, (int) b));
    } else if (operation instanceof MatrixProduct) {
      return timesTransposed(first, operands[1]);
    } else if (operation instanceof LinearOperations.CumulativeSum running) {
      double[] sums = first.toArray();
      for (int k = running.stride(); k < sums.length; k++) {
        sums[k] = binary(BinaryKind.ADD, (int) sums[k], (int) sums[k - running.stride()]);
      }
      return new DenseBlock(first.rows(), first.columns(), sums);
    }
    return operation.onlyMoves()
        ? operation.apply(operands)
        : asWhole(operation, operands, evaluator.block(node));
  }

  /** Any other operation, such as an inverse, runs in its ordinary way, and allocates. */
  private Block asWhole(BlockOperation operation, Block[] operands, Block now) {
    List<Copy> copies = Arrays.stream(operands).map(Copy::new).toList();
    int first = count;
    steps.add(
        values -> {
          Block[] blocks = copies.stream().map(copy -> copy.from(values)).toArray(Block[]::new);
          double[] result = operation.apply(blocks).toArray();
          System.arraycopy(result, 0, values, first, result.length);
        });
    return reserve(now);
  }

  private Block timesTransposed(Block a, Block b) {
    double[] product = DenseBlock.allocate(a.rows(), b.rows());
    Arrays.setAll(product, k -> dot(a, k / b.rows(), b, k % b.rows()));
    return new DenseBlock(a.rows(), b.rows(), product);
  }

  private int dot(Block a, int i, Block b, int j) {
    if (a.start(i + 1) - a.start(i) > b.start(j + 1) - b.start(j)) {
      return dot(b, j, a, i);
    }
    int[] columns =
        IntStream.range(a.start(i), a.start(i + 1))
            .map(k -> a.column(i, k))
            .filter(column -> a.get(i, column) != 0 && b.get(j, column) != 0)
            .toArray();
    int[] left = Arrays.stream(columns).map(column -> (int) a.get(i, column)).toArray();
    int[] right = Arrays.stream(columns).map(column -> (int) b.get(j, column)).toArray();
    return emit(
        values -> {
          double sum = 0;
          for (int k = 0; k < left.length; k++) {
            sum += values[left[k]] * values[right[k]];
          }
          return sum;
        });
  }

  private int unary(UnaryFunction function, int a) {
    return varying.get(a)
        ? emit(values -> function.value(values[a]))
        : constant(function.value(registers[a]));
  }

  private int binary(BinaryFunction function, int a, int b) {
    return varying.get(a) || varying.get(b)
        ? emit(values -> function.value(values[a], values[b]))
        : constant(function.value(registers[a], registers[b]));
  }

  private int emit(ToDoubleFunction<double[]> formula) {
    int target = variable(0);
    steps.add(values -> values[target] = formula.applyAsDouble(values));
    return target;
  }

  /** Gives each entry of a block a register, in order. */
  private Block reserve(Block value) {
    return new DenseBlock(
        value.rows(),
        value.columns(),
        Arrays.stream(value.toArray()).map(this::variable).toArray());
  }

  private int variable(double value) {
    varying.set(count);
    return append(value);
  }

  private int constant(double value) {
    return value == 0 ? 0 : append(value);
  }

  private int append(double value) {
    if (count == registers.length) {
      registers = Arrays.copyOf(registers, 2 * count);
    }
    registers[count] = value;
    return count++;
  }

  private static int only(Block block) {
    return (int) block.get(0, 0);
  }

  private static void gather(double[] values, int[] from, double[] to) {
    for (int k = 0; k < from.length; k++) {
      to[k] = values[from[k]];
    }
  }

  /** A block that is filled from registers again and again. */
  private static final class Copy {
    private final int[] sources;
    private final double[] entries;
    private final Block block;

    Copy(Block registers) {
      sources = Arrays.stream(registers.toArray()).mapToInt(number -> (int) number).toArray();
      entries = new double[sources.length];
      block = new DenseBlock(registers.rows(), registers.columns(), entries);
    }

    Block from(double[] values) {
      gather(values, sources, entries);
      return block;
    }
  }
}
