/**
 * Derivatives of an optimum. They come from the optimality conditions of the caller's problem, so
 * they do not depend on the method that solved it.
 */
package org.krylovqp.solver.derivative;
