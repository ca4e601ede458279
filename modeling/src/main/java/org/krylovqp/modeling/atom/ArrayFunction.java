package org.krylovqp.modeling.atom;

import org.krylovqp.modeling.array.Block;

/** A function whose arguments are all the entries of an array. */
public non-sealed interface ArrayFunction extends NamedFunction {
  double value(Block entries);

  /** The partial derivatives for all entries, row after row. At a kink, any subgradient will do. */
  double[] slopes(Block entries);
}
