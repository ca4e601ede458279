package org.krylovqp.modeling.array;

/** A function from blocks to a block. It leaves its inputs as they are. */
@FunctionalInterface
public interface BlockOperation {
  /** The most work that the data of one model may take: a minute or two. */
  double MAX_MULTIPLICATIONS = 1e11;

  Block apply(Block[] inputs);

  /** The work beyond that of writing the result, which the heap does not bound. */
  default double multiplications(Block[] inputs) {
    return 0;
  }

  /** Whether each entry of the result is an entry of an input, or 0. */
  default boolean onlyMoves() {
    return this instanceof Selection
        || this instanceof LinearOperations.Transpose
        || this instanceof LinearOperations.Compact
        || this instanceof LinearOperations.Diagonal
        || this instanceof LinearOperations.Concatenation;
  }
}
