package org.krylovqp.modeling.compile;

import java.util.List;
import org.krylovqp.modeling.graph.ArrayNode;

/**
 * The part of a quadratic whose way from the parameters is not on the {@link Tape}, because it has
 * been factored, repaired or kept whole. Only its change counts, and only for derivatives.
 *
 * @param roots the rows of a cone whose squares stand for the quadratic; none in the objective
 */
record Remainder(List<Product> products, List<Form> forms, List<LinearForm> roots) {
  /** The term weight × a × b. */
  record Product(LinearForm a, LinearForm b, Coefficient weight) {}

  /**
   * The term weight × v'Qv.
   *
   * @param matrixOnly whether the tape does follow the weight and the vector
   */
  record Form(ArrayNode matrix, List<LinearForm> vector, Coefficient weight, boolean matrixOnly) {}

  /** A remainder with the rows of its cone, which has its roots last. */
  record Placed(Remainder remainder, int firstRow, int rowCount) {
    /** The first row of a remainder of the objective. */
    static final int OBJECTIVE = -1;

    /** The first row of a remainder of a quadratic that is 0, and has no cone. */
    static final int NOWHERE = -2;

    Placed renumbered(int[] finalRow) {
      return firstRow < 0 ? this : new Placed(remainder, finalRow[firstRow], rowCount);
    }
  }
}
