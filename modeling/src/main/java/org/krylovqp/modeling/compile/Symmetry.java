package org.krylovqp.modeling.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.array.SymmetricMatrices;
import org.krylovqp.modeling.atom.CanonicalForm;

/** Tests that a matrix of forms is symmetric whatever the variables are. */
final class Symmetry {
  static final String ADVICE =
      " Declare a matrix of variables as symmetric, or take the symmetric part, (M + M') / 2.";

  private static final int CONSTANT = -1;

  private Symmetry() {}

  /**
   * Refuses a matrix that is not symmetric. The compiled form is valid only as long as it is.
   *
   * @param refusal makes the error from the row and the column of an entry that differs from its
   *     mirror image
   */
  static void require(
      int order,
      CanonicalForm.Entries entries,
      Tape tape,
      BiFunction<Integer, Integer, ModelException> refusal) {
    List<Difference> differences = new ArrayList<>();
    Map<Integer, Double> sizes = new HashMap<>();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        LinearForm below = LinearForm.of(entries.at(i, j));
        LinearForm above = LinearForm.of(entries.at(j, i));
        if (!below.equals(above) && !below.isSameAs(above)) {
          differences.add(
              new Difference(
                  i, j, new LinearForm.Sum(tape).add(below).add(above.times(-1)).toForm()));
        }
      }
    }
    if (differences.isEmpty()) {
      return;
    }
    // Each variable has units of its own, so its coefficients are measured against its own largest.
    for (int k = 0; k < order * order; k++) {
      LinearForm form = LinearForm.of(entries.at(k / order, k % order));
      sizes.merge(CONSTANT, Math.abs(tape.value(form.constant)), Math::max);
      for (int term = 0; term < form.size(); term++) {
        sizes.merge(form.columns[term], Math.abs(tape.value(form.coefficients[term])), Math::max);
      }
    }
    Predicate<Difference> counts = difference -> difference.exceeds(sizes, tape);
    if (!tape.assume(() -> differences.stream().noneMatch(counts))) {
      Difference first = differences.stream().filter(counts).findFirst().orElseThrow();
      throw refusal.apply(first.row(), first.column());
    }
  }

  /**
   * The form that stands for two mirrored ones. If they follow parameters it is their mean, so that
   * both have an equal share in a derivative.
   */
  static LinearForm mean(LinearForm own, LinearForm mirror, Tape tape) {
    boolean tracked =
        Stream.of(own, mirror)
            .anyMatch(form -> form.constant.isTracked() || form.hasTrackedCoefficient());
    return !tracked || own.isSameAs(mirror)
        ? own
        : new LinearForm.Sum(tape).add(own.times(0.5)).add(mirror.times(0.5)).toForm();
  }

  private record Difference(int row, int column, LinearForm form) {
    boolean exceeds(Map<Integer, Double> sizes, Tape tape) {
      return IntStream.range(CONSTANT, form.size())
          .anyMatch(
              k ->
                  Math.abs(tape.value(k == CONSTANT ? form.constant : form.coefficients[k]))
                      > SymmetricMatrices.TOLERANCE
                          * sizes.getOrDefault(k == CONSTANT ? CONSTANT : form.columns[k], 0.0));
    }
  }
}
