package org.krylovqp.modeling.derivative;

import static org.krylovqp.modeling.derivative.RateBlocks.isFixed;
import static org.krylovqp.modeling.derivative.RateBlocks.on;
import static org.krylovqp.modeling.derivative.RateBlocks.support;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.krylovqp.modeling.algebra.Elementwise;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.BlockOperation;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.DenseBlock;
import org.krylovqp.modeling.array.LinearOperations;
import org.krylovqp.modeling.array.MatrixFunction;
import org.krylovqp.modeling.array.MatrixProduct;
import org.krylovqp.modeling.atom.BinaryFunction;
import org.krylovqp.modeling.graph.Answer;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.modeling.graph.Node;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.graph.Sum;

/** Adds the nodes of an expression graph to a {@link Chain}, each once and when it is needed. */
public final class NodeRates {
  /** Nodes up to this height are added by recursion, and taller ones from a stack. */
  private static final int RECURSION_LIMIT = 40;

  private final Chain chain;
  private final Evaluator values;
  private final Answer answer;
  private final AnswerRates ofAnswer;
  private final RateBlocks blocks;
  private final FunctionRates functions;
  private final IdentityHashMap<Node, Block> seeds = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Integer> scalars = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Block> arrays = new IdentityHashMap<>();
  private long moving;

  /** The rates of what a solve has found. */
  public interface AnswerRates {
    int ofColumn(int column);

    Block ofDuals(ArrayNode.Duals duals);
  }

  /** Gives each stored entry of some parameters a rate that depends on no other. */
  public NodeRates(
      Chain chain,
      Collection<ArrayNode.Settable> parameters,
      Evaluator values,
      Answer answer,
      AnswerRates ofAnswer) {
    this.chain = chain;
    this.values = values;
    this.answer = answer;
    this.ofAnswer = ofAnswer;
    blocks = new RateBlocks(chain);
    functions = new FunctionRates(chain);
    for (ArrayNode.Settable parameter : parameters) {
      moving |= ArrayNode.Settable.bitOf(parameter.symbol);
      seeds.put(parameter, on(values.block(parameter), (i, j) -> chain.newRates(1)));
    }
  }

  /** The rates by which a parameter is moved, apart from what its definition passes on. */
  public Block seedsOf(ArrayNode.Settable parameter) {
    return Objects.requireNonNull(seeds.get(parameter));
  }

  /** Whether data that depends on these parameters may move. */
  public boolean moves(long parameters) {
    return (parameters & moving) != 0;
  }

  public int of(ScalarNode written) {
    ScalarNode node = written.bare();
    if (isStill(node)) {
      return Chain.FIXED;
    } else if (node instanceof ScalarNode.Unknown unknown) {
      return ofAnswer.ofColumn(unknown.column);
    } else if (node instanceof ScalarNode.Element element) {
      return (int) of(element.array).get(element.row, element.column);
    }
    Integer known = scalars.get(node);
    if (known == null) {
      addTallInputs(node);
      known = add(node);
      scalars.put(node, known);
    }
    return known;
  }

  public Block of(ArrayNode node) {
    Block known = arrays.get(node);
    if (known == null) {
      addTallInputs(node);
      known = add(node);
      arrays.put(node, known);
    }
    return known;
  }

  /** The rates of (Q + Q')v that are due to Q, as a row. */
  public Block ofSymmetricProduct(ArrayNode matrix, Block vector) {
    Block rates = of(matrix);
    return blocks
        .plus(
            blocks.timesTransposed(rates, vector),
            blocks.timesTransposed(rates.transposed(), vector))
        .transposed();
  }

  /** The matrix that the solve used for that of a quadratic form. */
  public Block matrixOfForm(ArrayNode matrix) {
    return answer.matrixFor(values.block(matrix));
  }

  private boolean isStill(Node node) {
    return node.isData() && !moves(node.parameters());
  }

  private void addTallInputs(Node root) {
    Deque<Node> pending = new ArrayDeque<>(0);
    pushTallInputs(root, pending);
    while (!pending.isEmpty()) {
      Node node = pending.element();
      if (scalars.containsKey(node) || arrays.containsKey(node)) {
        pending.pop();
      } else if (!pushTallInputs(node, pending)) {
        if (node instanceof ArrayNode array) {
          of(array);
        } else {
          scalars.put(node, of((ScalarNode) node));
        }
      }
    }
  }

  private boolean pushTallInputs(Node node, Deque<Node> pending) {
    if (node.height() <= RECURSION_LIMIT) {
      return false;
    }
    int before = pending.size();
    for (Node input : node.inputs()) {
      if (input.height() > RECURSION_LIMIT
          && !isStill(input)
          && !scalars.containsKey(input)
          && !arrays.containsKey(input)) {
        pending.push(input);
      }
    }
    return pending.size() > before;
  }

  private int add(ScalarNode node) {
    if (node instanceof ScalarNode.RowProduct product) {
      return chain.plus(
          chain.dot(values.block(product.matrix), product.row, of(product.vector), 0),
          isStill(product.matrix)
              ? Chain.FIXED
              : chain.dot(values.block(product.vector), 0, of(product.matrix), product.row));
    } else if (node instanceof ScalarNode.QuadraticForm form) {
      Block vector = values.block(form.vector);
      Block slopes = Blocks.timesSymmetrized(vector, matrixOfForm(form.matrix));
      int byMatrix = chain.dot(vector, 0, ofSymmetricProduct(form.matrix, vector), 0);
      return chain.sum(chain.dot(slopes, 0, of(form.vector), 0), 1, byMatrix, 0.5);
    }
    int rate;
    if (node instanceof ScalarNode.Unary unary) {
      int inner = of(unary.argument);
      chain.about(node);
      rate = functions.of(unary.function, values.number(unary.argument), inner);
    } else if (node instanceof ScalarNode.Binary binary) {
      int left = of(binary.left);
      int right = of(binary.right);
      chain.about(node);
      rate =
          functions.of(
              binary.function,
              values.number(binary.left),
              left,
              values.number(binary.right),
              right);
    } else {
      ScalarNode.Reduction reduction = (ScalarNode.Reduction) node;
      Block rates = of(reduction.array);
      chain.about(node);
      rate =
          reduction.function instanceof Sum || isFixed(rates)
              ? functions.sum(rates)
              : functions.of(reduction.function, values.block(reduction.array), rates);
    }
    chain.about(null);
    return rate;
  }

  private Block add(ArrayNode node) {
    if (isStill(node)) {
      return fixedLike(node);
    } else if (node instanceof ArrayNode.Pack pack) {
      List<ScalarNode> entries = pack.inputs();
      double[] rates = new double[entries.size()];
      Arrays.setAll(rates, k -> of(entries.get(k)));
      return new DenseBlock(pack.rows, pack.columns, rates);
    } else if (node instanceof ArrayNode.Duals duals) {
      return ofAnswer.ofDuals(duals);
    } else if (node instanceof ArrayNode.Settable parameter) {
      Block inherited =
          values.isAssigned(parameter) ? fixedLike(parameter) : of(parameter.definition);
      return seeds.containsKey(parameter) ? blocks.plus(seedsOf(parameter), inherited) : inherited;
    }
    ArrayNode.Derived derived = (ArrayNode.Derived) node;
    Block[] rates = derived.inputs().stream().map(this::of).toArray(Block[]::new);
    return Arrays.stream(rates).allMatch(RateBlocks::isFixed)
        ? fixedLike(node)
        : add(derived, derived.inputs().stream().map(values::block).toArray(Block[]::new), rates);
  }

  private Block add(ArrayNode.Derived node, Block[] inputs, Block[] rates) {
    BlockOperation operation = node.operation;
    Block first = rates[0];
    if (operation instanceof Elementwise.Mapping mapping) {
      return on(
          first,
          (i, j) -> functions.of(mapping.function(), inputs[0].get(i, j), (int) first.get(i, j)));
    } else if (operation instanceof Elementwise.Combination both) {
      return combined(both.function(), inputs, rates);
    } else if (operation instanceof MatrixProduct) {
      return blocks.plus(
          blocks.timesTransposed(first, inputs[1]),
          blocks.timesTransposed(rates[1], inputs[0]).transposed());
    } else if (operation instanceof MatrixFunction function) {
      return new MatrixRates(chain).of(function, inputs[0], first, values.block(node));
    } else if (operation instanceof LinearOperations.Kronecker) {
      return blocks.plus(
          bilinear(operation, inputs, rates, 0), bilinear(operation, inputs, rates, 1));
    } else if (operation instanceof LinearOperations.CumulativeSum running) {
      double[] sums = first.toArray();
      for (int k = running.stride(); k < sums.length; k++) {
        sums[k] = chain.plus((int) sums[k], (int) sums[k - running.stride()]);
      }
      return new DenseBlock(first.rows(), first.columns(), sums);
    } else if (!operation.onlyMoves()) {
      throw new IllegalStateException(operation + " has no derivative");
    }
    return operation.apply(rates);
  }

  /** Entry by entry. A scalar reaches the unstored entries only if it has a slope there. */
  private Block combined(BinaryFunction function, Block[] inputs, Block[] rates) {
    Block[] reached = rates.clone();
    for (int k = 0; k < 2; k++) {
      int own = k;
      if (isScalar(inputs[k])) {
        double scalar = inputs[k].get(0, 0);
        Block other = inputs[1 - k];
        reached[k] =
            isFixed(rates[k])
                ? RateBlocks.fixed(other.rows(), other.columns())
                : Blocks.map(
                    other,
                    v ->
                        Math.abs(
                            function.slope(own, own == 0 ? scalar : v, own == 0 ? v : scalar)));
      }
    }
    Block pattern = Blocks.combine(reached[0], reached[1], Double::sum);
    return on(
        pattern,
        (i, j) ->
            functions.of(
                function,
                at(inputs[0], i, j),
                (int) at(rates[0], i, j),
                at(inputs[1], i, j),
                (int) at(rates[1], i, j)));
  }

  /** For a product whose entries have one term each, the rates that are due to one factor. */
  private Block bilinear(BlockOperation product, Block[] inputs, Block[] rates, int factor) {
    Block[] forRates = {support(inputs[0]), support(inputs[1])};
    forRates[factor] = rates[factor];
    Block[] forWeights = inputs.clone();
    forWeights[factor] = support(rates[factor]);
    return Blocks.combine(
        product.apply(forRates),
        product.apply(forWeights),
        (rate, weight) -> chain.times((int) rate, weight));
  }

  private Block fixedLike(ArrayNode node) {
    Block value = values.block(node);
    return RateBlocks.fixed(value.rows(), value.columns());
  }

  private static boolean isScalar(Block block) {
    return block.rows() == 1 && block.columns() == 1;
  }

  private static double at(Block block, int row, int column) {
    return isScalar(block) ? block.get(0, 0) : block.get(row, column);
  }
}
