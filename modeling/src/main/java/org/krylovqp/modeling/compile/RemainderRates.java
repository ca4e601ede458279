package org.krylovqp.modeling.compile;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.Blocks;
import org.krylovqp.modeling.array.DenseBlock;
import org.krylovqp.modeling.derivative.Chain;
import org.krylovqp.modeling.derivative.NodeRates;

/**
 * Adds a {@link Remainder} to the changes of c and b. The optimality conditions see only the value
 * and the gradient of a quadratic at the optimum, so any change with the same two does as well, and
 * no factor needs a derivative.
 */
final class RemainderRates {
  private final ProblemRates problem;
  private final Chain chain;
  private final NodeRates nodes;

  /** The rate of the remainder's value at the optimum. */
  private final int value;

  /** Those of its gradient, by column. */
  private final Map<Integer, Integer> gradient = new LinkedHashMap<>();

  /** A number at the optimum, with the rate that it has while the optimum stays. */
  private record Moving(double value, int rate) {}

  RemainderRates(ProblemRates problem, Chain chain, NodeRates nodes) {
    this.problem = problem;
    this.chain = chain;
    this.nodes = nodes;
    value = chain.newRates(1);
  }

  void add(Remainder.Placed placed) {
    for (Remainder.Product product : placed.remainder().products()) {
      Moving weight = of(product.weight());
      Moving a = of(product.a(), true);
      Moving timesB = times(weight, of(product.b(), true));
      chain.link(value, times(a, timesB).rate(), 1);
      addSlopes(product.a(), timesB, true);
      addSlopes(product.b(), times(weight, a), true);
    }
    placed.remainder().forms().forEach(this::add);
    if (placed.firstRow() == Remainder.Placed.OBJECTIVE) {
      chain.link(problem.objective, value, 1);
      gradient.forEach((column, rate) -> chain.link(problem.cost + column, rate, 1));
    } else if (placed.firstRow() == Remainder.Placed.NOWHERE) {
      forbid("a quadratic that is 0 has been left out of the problem");
    } else {
      addToRoots(placed);
    }
  }

  private void add(Remainder.Form form) {
    boolean follows = !form.matrixOnly();
    List<Moving> entries = form.vector().stream().map(entry -> of(entry, follows)).toList();
    int n = entries.size();
    Block vector = new DenseBlock(1, n, entries.stream().mapToDouble(Moving::value).toArray());
    Block rates = new DenseBlock(1, n, entries.stream().mapToDouble(Moving::rate).toArray());
    Block matrix = nodes.matrixOfForm(form.matrix());
    Block transposed = matrix.transposed();
    Block slopes = Blocks.timesSymmetrized(vector, matrix);
    Block byMatrix = nodes.ofSymmetricProduct(form.matrix(), vector);
    Moving weight = follows ? of(form.weight()) : fixed(form.weight());
    for (int i = 0; i < n; i++) {
      int byVector = chain.plus(chain.dot(matrix, i, rates, 0), chain.dot(transposed, i, rates, 0));
      int rate = chain.plus(byVector, (int) byMatrix.get(0, i));
      Moving slope = times(weight, new Moving(slopes.get(0, i), rate));
      chain.link(value, times(slope, entries.get(i)).rate(), 0.5);
      addSlopes(form.vector().get(i), slope, follows);
    }
  }

  /**
   * The roots z(x), which are z at the optimum, change by z·ℓ(x). Their squares then change by
   * 2z'z(x)·ℓ(x), which has the value δ and the gradient ∇δ of the remainder if ℓ = δ/2z'z and ∇ℓ =
   * (∇δ − 2ℓ∇z(x)'z)/2z'z.
   */
  private void addToRoots(Remainder.Placed placed) {
    List<LinearForm> roots = placed.remainder().roots();
    int end = placed.firstRow() + placed.rowCount();
    int first = end - roots.size();
    double[] z = roots.stream().mapToDouble(root -> of(root, false).value()).toArray();
    double twice = 2 * Arrays.stream(z).map(entry -> entry * entry).sum();
    if (twice == 0) {
      if (Arrays.stream(problem.y, placed.firstRow(), end).anyMatch(y -> y != 0)) {
        forbid("the optimum is at the centre of a quadratic that has been multiplied out");
      }
      return;
    }
    int level = chain.times(value, 1 / twice);
    double pull = 0;
    for (int k = 0; k < z.length; k++) {
      chain.link(problem.bound + first + k, level, z[k]);
      addSlopes(roots.get(k), new Moving(0, chain.times(level, -2 * z[k])), false);
      pull -= z[k] * problem.y[first + k] / twice;
    }
    for (Map.Entry<Integer, Integer> slope : gradient.entrySet()) {
      chain.link(problem.cost + slope.getKey(), slope.getValue(), pull);
    }
  }

  private void forbid(String cause) {
    chain.forbid(problem.form, value, () -> cause);
    gradient.values().forEach(rate -> chain.forbid(problem.form, rate, () -> cause));
  }

  /** Adds a multiple of a form's gradient to the remainder's. */
  private void addSlopes(LinearForm form, Moving factor, boolean follows) {
    for (int k = 0; k < form.size(); k++) {
      Moving entry = follows ? of(form.coefficients[k]) : fixed(form.coefficients[k]);
      int rate = times(entry, factor).rate();
      chain.link(gradient.computeIfAbsent(form.columns[k], column -> chain.newRates(1)), rate, 1);
    }
  }

  private Moving of(LinearForm form, boolean follows) {
    double sum = problem.value(form.constant);
    int rate = follows ? chain.newRates(1) : Chain.FIXED;
    for (int k = 0; k < form.size(); k++) {
      sum += problem.value(form.coefficients[k]) * problem.x[form.columns[k]];
      if (follows) {
        problem.link(rate, form.coefficients[k], problem.x[form.columns[k]]);
      }
    }
    if (follows) {
      problem.link(rate, form.constant, 1);
    }
    return new Moving(sum, rate);
  }

  private Moving of(Coefficient coefficient) {
    return new Moving(problem.value(coefficient), problem.rate(coefficient));
  }

  private Moving fixed(Coefficient coefficient) {
    return new Moving(problem.value(coefficient), Chain.FIXED);
  }

  private Moving times(Moving a, Moving b) {
    return new Moving(a.value() * b.value(), chain.sum(a.rate(), b.value(), b.rate(), a.value()));
  }
}
