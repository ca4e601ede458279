package org.krylovqp.modeling.compile;

import java.util.Arrays;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.derivative.Chain;
import org.krylovqp.modeling.derivative.NodeRates;
import org.krylovqp.modeling.graph.ArrayNode;
import org.krylovqp.solver.derivative.Linearization;

/**
 * Adds the {@link Tape} to a {@link Chain}, down to the two vectors to which an optimum responds:
 * dc + dP·x + dA'y, and db − dA·x.
 */
public final class ProblemRates {
  /** The first of the rates of the former, one for each column. */
  public final int cost;

  /** The first of the rates of the latter, one for each row. */
  public final int bound;

  /** The rate of the canonical objective's optimal value, with its constant. */
  public final int objective;

  /** A rate that is NaN if the problem would change its form, and 0 otherwise. */
  public final int form;

  final double[] x;
  final double[] y;

  private final Chain chain;
  private final double[] slots;
  private final int[] rates;

  /**
   * Takes a compilation with the values that its slots had in a solve, and that solve's optimum.
   */
  public ProblemRates(
      Compilation compiled, double[] slots, Linearization at, Chain chain, NodeRates nodes) {
    this.chain = chain;
    this.slots = slots;
    x = at.x;
    y = at.y;
    cost = chain.newRates(x.length);
    bound = chain.newRates(y.length);
    objective = chain.newRates(1);
    form = chain.newRates(1);
    rates = compiled.tape.addTo(chain, nodes, slots, form);
    compiled.tape.patterns().forEach((array, pattern) -> requirePattern(array, pattern, nodes));

    Compilation.Parts parts = compiled.parts;
    chain.reserve(
        parts.constant().trackedCount()
            + parts.b().trackedCount()
            + 2 * (parts.c().trackedCount() + parts.a().trackedCount())
            + 3 * parts.p().listed().trackedCount()
            + 2 * (x.length + y.length));
    parts.constant().forEachTracked((position, entry) -> link(objective, entry, 1));
    parts.b().forEachTracked((i, entry) -> link(bound + i, entry, 1));
    parts
        .c()
        .forEachTracked(
            (j, entry) -> {
              link(cost + j, entry, 1);
              link(objective, entry, x[j]);
            });
    parts
        .a()
        .forEachTracked(
            (i, j, entry) -> {
              link(cost + j, entry, y[i]);
              link(bound + i, entry, -x[j]);
            });
    parts
        .p()
        .listed()
        .forEachTracked(
            (i, j, entry) -> {
              link(cost + i, entry, x[j]);
              link(cost + j, entry, i == j ? 0 : x[i]);
              link(objective, entry, x[i] * x[j] * (i == j ? 0.5 : 1));
            });
    for (Remainder.Placed remainder : parts.remainders()) {
      new RemainderRates(this, chain, nodes).add(remainder);
    }
    for (int i = 0; i < y.length; i++) {
      chain.link(objective, bound + i, -y[i]);
    }
  }

  /**
   * The rates of what {@link Layout#duals} gives.
   *
   * @param multipliers the first of the rates of y
   */
  public int[] ofDuals(Layout layout, int multipliers, double[] b) {
    int count = layout.numbering().count();
    int first = chain.newRates(count);
    double sign = layout.goal().maximize() ? 1 : -1;
    for (int row = 0; row < y.length; row++) {
      if (layout.ownerOfRow[row] != Assembly.AUXILIARY) {
        int rate = multipliers + row;
        if (layout.comparesRoots(row)) {
          double slope = 1 / (2 * Math.abs(b[row]));
          rate = chain.sum(rate, slope, bound + row, y[row] == 0 ? 0 : -slope * y[row] / b[row]);
        }
        chain.link(first + layout.ownerOfRow[row], rate, sign * layout.sideOfRow[row].sign);
      }
    }
    int[] duals = new int[count];
    Arrays.setAll(duals, number -> first + number);
    layout.forEachMirroredPair(
        (below, above) -> {
          duals[below] = chain.times(duals[below], Math.sqrt(0.5));
          duals[above] = duals[below];
        });
    return duals;
  }

  double value(Coefficient coefficient) {
    return coefficient.factor() * slots[coefficient.slot()];
  }

  int rate(Coefficient coefficient) {
    return chain.times(rates[coefficient.slot()], coefficient.factor());
  }

  void link(int target, Coefficient source, double weight) {
    chain.link(target, rates[source.slot()], weight * source.factor());
  }

  private void requirePattern(ArrayNode array, Block pattern, NodeRates nodes) {
    Block own = nodes.of(array);
    for (int i = 0; i < own.rows(); i++) {
      for (int k = own.start(i); k < own.start(i + 1); k++) {
        if (pattern.find(i, own.column(i, k)) < 0) {
          chain.forbid(form, (int) own.value(k), () -> "it would fill in zeros of a sparse matrix");
        }
      }
    }
  }
}
