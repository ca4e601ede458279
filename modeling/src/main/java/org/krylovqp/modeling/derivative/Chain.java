package org.krylovqp.modeling.derivative;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.array.DoubleList;
import org.krylovqp.modeling.array.IntList;
import org.krylovqp.modeling.graph.Formula;
import org.krylovqp.modeling.graph.ScalarNode;
import org.krylovqp.modeling.limits.Heap;

/**
 * The chain rule, written down once for a {@link Pass} to run in either direction. Each quantity
 * that can move has a rate, which is known by its number. A link adds a multiple of one rate to
 * another, and all links into a rate come before those out of it. The rates of an array are a block
 * of such numbers.
 */
public final class Chain {
  /** The rate of whatever does not move. */
  public static final int FIXED = 0;

  /** What the passes will take for each rate. */
  private static final int BYTES_PER_RATE = 48;

  final IntList targets = new IntList();

  /** A negative source −1 − k stands for the k-th of the {@link #dots}. */
  final IntList sources = new IntList();

  /** NaN where there is no finite slope. */
  final DoubleList weights = new DoubleList();

  final List<Dot> dots = new ArrayList<>();
  final List<Flaw> flaws = new ArrayList<>();
  private int rateCount = 1;
  private @Nullable ScalarNode subject;

  /** A row of numbers times a row of rates. Neither is copied. */
  record Dot(Block weights, int row, Block rates, int rowOfRates) {}

  /**
   * A place where a target is not differentiable if a source moves.
   *
   * @param isKink whether the links give the derivative for one side, and not NaN
   * @param cause a clause that says what is there
   */
  public record Flaw(int target, int source, boolean isKink, Supplier<String> cause) {}

  /** The number of links so far. */
  public int length() {
    return targets.size();
  }

  int rateCount() {
    return rateCount;
  }

  /** Adds so many rates, and returns the first. */
  public int newRates(int count) {
    rateCount += count;
    return rateCount - count;
  }

  /** Makes room for so many more links. */
  public void reserve(int links) {
    Heap.reserveArray((long) length() + links, 2 * Integer.BYTES + Double.BYTES);
    targets.reserve(links);
    sources.reserve(links);
    weights.reserve(links);
  }

  /** Names the node that the next links belong to, if there is one, for the sake of messages. */
  void about(@Nullable ScalarNode node) {
    subject = node;
  }

  public void link(int target, int source, double weight) {
    if (source != FIXED && !Double.isFinite(weight)) {
      ScalarNode node = subject;
      forbid(target, source, () -> nameOf(node) + " has no finite slope at these values");
    } else if (source != FIXED && weight != 0) {
      append(target, source, weight);
    }
  }

  /** Leaves the target without a derivative whenever the source moves. */
  public void forbid(int target, int source, Supplier<String> cause) {
    if (source != FIXED) {
      flaws.add(new Flaw(target, source, false, cause));
      append(target, source, Double.NaN);
    }
  }

  /** Notes that the target's links hold on one side only whenever the source moves. */
  void noteKink(int target, int source) {
    ScalarNode node = subject;
    if (source != FIXED) {
      flaws.add(new Flaw(target, source, true, () -> nameOf(node) + " is at a kink"));
    }
  }

  public int times(int rate, double weight) {
    return sum(rate, weight, FIXED, 0);
  }

  public int plus(int a, int b) {
    return sum(a, 1, b, 1);
  }

  public int sum(int a, double weightOfA, int b, double weightOfB) {
    boolean hasA = a != FIXED && weightOfA != 0;
    boolean hasB = b != FIXED && weightOfB != 0;
    if (!hasB && (!hasA || weightOfA == 1)) {
      return hasA ? a : FIXED;
    } else if (!hasA && weightOfB == 1) {
      return b;
    }
    int sum = newRates(1);
    link(sum, a, weightOfA);
    link(sum, b, weightOfB);
    return sum;
  }

  /** The inner product of a row of numbers with a row of rates. */
  public int dot(Block numbers, int row, Block rates, int rowOfRates) {
    if (rates.start(rowOfRates) == rates.start(rowOfRates + 1)) {
      return FIXED;
    }
    int product = newRates(1);
    dots.add(new Dot(numbers, row, rates, rowOfRates));
    append(product, -dots.size(), 1);
    return product;
  }

  private void append(int target, int source, double weight) {
    Heap.watch(length(), BYTES_PER_RATE, "this derivative");
    targets.add(target);
    sources.add(source);
    weights.add(weight);
  }

  private static String nameOf(@Nullable ScalarNode node) {
    return node == null ? "a function of the data" : new Formula.Of(node).brief();
  }
}
