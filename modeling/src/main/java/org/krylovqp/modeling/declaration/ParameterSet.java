package org.krylovqp.modeling.declaration;

import org.krylovqp.modeling.algebra.Alignment;
import org.krylovqp.modeling.algebra.Tensor;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.LinearOperations;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.modeling.graph.Formula;
import org.krylovqp.modeling.graph.Symbol;

/** The numbers that share a parameter's name. */
public final class ParameterSet {
  private final Declarations model;
  private final ArrayNode.Settable node;
  private final Tensor tensor;

  ParameterSet(Declarations model, Symbol symbol, Tensor definition) {
    this.model = model;
    ArrayNode stored =
        definition.rank() < 2
            ? definition.array()
            : new ArrayNode.Derived(new LinearOperations.Compact(), definition.array());
    this.node = new ArrayNode.Settable(symbol, stored);
    this.tensor =
        Tensor.of(symbol.shape(), node, Formula.text(symbol.name())).asRow(definition.isRow());
  }

  public Symbol symbol() {
    return node.symbol;
  }

  public ArrayNode.Settable node() {
    return node;
  }

  public Tensor tensor() {
    return tensor;
  }

  public Block value() {
    return model.evaluator().block(node);
  }

  public void set(Tensor value) {
    Evaluator evaluator = model.evaluator();
    Block block = evaluator.block(Alignment.to(tensor, value, "set a parameter with").array());
    // Keeping the pattern where the numbers fit into it spares the solver a new ordering.
    model.assign(node.symbol, Blocks.inPatternOf(evaluator.block(node), block));
  }
}
