package org.krylovqp.solver.derivative;

/**
 * How an optimum responds to a change of c and b.
 *
 * @param x the change of the variables. Where they are not unique, it is one of many.
 * @param y the same for the multipliers
 * @param flaw why all entries are NaN, if they are
 * @param tipped if a tie is the flaw, the variables, or the rows, that are in it
 * @param kinks the first rows of the constraints that bind on only one side of the change
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Response(double[] x, double[] y, Flaw flaw, int[] tipped, int[] kinks) {
  /** What can keep a response from existing. */
  public enum Flaw {
    NONE,
    /** The change is not finite. */
    UNDEFINED,
    /** The change favours some of many optimal x, so x jumps. */
    TIED_VARIABLES,
    /** More rows bind than are needed, and the change moves them apart. */
    DEPENDENT_ROWS,
    /** The equations are too nearly singular to be solved. */
    ILL_CONDITIONED
  }
}
