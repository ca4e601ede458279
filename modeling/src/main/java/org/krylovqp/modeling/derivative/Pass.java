package org.krylovqp.modeling.derivative;

import java.util.Arrays;
import java.util.List;
import org.krylovqp.modeling.array.Block;
import org.krylovqp.modeling.derivative.Chain.Flaw;

/**
 * A number for each rate of a {@link Chain}. Run forwards, it is the derivative of that quantity
 * along one direction. Run backwards, it is the derivative of one function with respect to that
 * quantity. A sum whose terms cancel counts as exactly 0, and 0 passes nothing on, not even a NaN.
 */
public final class Pass {
  /** Terms have cancelled if their sum is this share of their sizes. */
  private static final double CANCELLED = 1e-11;

  /** The same where it only matters whether something moves, and the inputs are less accurate. */
  private static final double NEARLY_CANCELLED = 1e-6;

  private final Chain chain;
  private final Purpose purpose;
  private double[] sums = {};
  private double[] sizes = {};

  private enum Purpose {
    EXACT,
    PROBE,
    REACH
  }

  private Pass(Chain chain, Purpose purpose) {
    this.chain = chain;
    this.purpose = purpose;
  }

  /** A pass for derivatives. Backwards, it leaves out the links without a finite slope. */
  public static Pass exact(Chain chain) {
    return new Pass(chain, Purpose.EXACT);
  }

  /** A pass that only finds out what moves. */
  public static Pass probe(Chain chain) {
    return new Pass(chain, Purpose.PROBE);
  }

  /** A pass in which nothing cancels, and which finds all that is linked. */
  public static Pass reach(Chain chain) {
    return new Pass(chain, Purpose.REACH);
  }

  public double get(int rate) {
    return get(rate, purpose == Purpose.PROBE ? NEARLY_CANCELLED : CANCELLED);
  }

  public double[] get(int first, int count) {
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] = get(first + k);
    }
    return values;
  }

  public void add(int rate, double term) {
    if (rate != Chain.FIXED) {
      if (rate >= sums.length) {
        sums = Arrays.copyOf(sums, Math.max(chain.rateCount(), sums.length + sums.length / 2));
        sizes = Arrays.copyOf(sizes, sums.length);
      }
      sums[rate] += term;
      sizes[rate] += Math.abs(term);
    }
  }

  public void add(int first, double[] terms) {
    for (int k = 0; k < terms.length; k++) {
      add(first + k, terms[k]);
    }
  }

  /** Runs a range of the links. The chain may have grown since this pass began. */
  public void forwards(int from, int to) {
    for (int k = from; k < to; k++) {
      int source = chain.sources.get(k);
      if (source < 0) {
        run(chain.dots.get(-1 - source), chain.targets.get(k), true);
      } else {
        carry(source, chain.targets.get(k), chain.weights.get(k));
      }
    }
  }

  /** Runs a range of the links in reverse. */
  public void backwards(int from, int to) {
    for (int k = to - 1; k >= from; k--) {
      int source = chain.sources.get(k);
      int target = chain.targets.get(k);
      if (source < 0 && get(target) != 0) {
        run(chain.dots.get(-1 - source), target, false);
      } else if (source > 0 && (purpose != Purpose.EXACT || !Double.isNaN(chain.weights.get(k)))) {
        carry(target, source, chain.weights.get(k));
      }
    }
  }

  /** After running forwards, those of some flaws that the direction runs into. */
  public List<Flaw> crossed(List<Flaw> flaws) {
    return flaws.stream()
        .filter(flaw -> flaw.isKink() ? get(flaw.source(), NEARLY_CANCELLED) != 0 : moves(flaw))
        .toList();
  }

  /** The chain's flaws that the direction runs into. */
  public List<Flaw> crossed() {
    return crossed(chain.flaws);
  }

  /** After running backwards, the flaws on which the function depends. */
  public List<Flaw> met() {
    return chain.flaws.stream().filter(flaw -> get(flaw.target()) != 0).toList();
  }

  private boolean moves(Flaw flaw) {
    return get(flaw.source()) != 0;
  }

  private double get(int rate, double share) {
    return rate >= sums.length || Math.abs(sums[rate]) <= share * sizes[rate] ? 0 : sums[rate];
  }

  private void carry(int from, int to, double weight) {
    double value = get(from);
    if (value != 0) {
      add(to, purpose == Purpose.REACH ? 1 : weight * value);
    }
  }

  /** Walks along the shorter of the two rows. */
  private void run(Chain.Dot dot, int product, boolean forwards) {
    Block weights = dot.weights();
    Block rates = dot.rates();
    int i = dot.row();
    int j = dot.rowOfRates();
    boolean byWeights =
        weights.start(i + 1) - weights.start(i) <= rates.start(j + 1) - rates.start(j);
    int end = byWeights ? weights.start(i + 1) : rates.start(j + 1);
    for (int k = byWeights ? weights.start(i) : rates.start(j); k < end; k++) {
      double weight = byWeights ? weights.value(k) : weights.get(i, rates.column(j, k));
      int rate = (int) (byWeights ? rates.get(j, weights.column(i, k)) : rates.value(k));
      if (weight != 0) {
        carry(forwards ? rate : product, forwards ? product : rate, weight);
      }
    }
  }
}
