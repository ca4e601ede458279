package org.krylovqp.modeling.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.krylovqp.modeling.array.IntList;

/** An array of sums of coefficients. The fixed ones are added up once. */
final class ParametricArray {
  private final Tape tape;
  private final IntList positions = new IntList();
  private final List<Coefficient> tracked = new ArrayList<>();
  private double[] fixed = new double[0];
  private long parameters;

  interface TermVisitor {
    void visit(int position, Coefficient term);
  }

  ParametricArray(Tape tape) {
    this.tape = tape;
  }

  void add(int position, Coefficient value) {
    if (value.isTracked()) {
      positions.add(position);
      tracked.add(value);
      parameters |= tape.parameters(value.slot());
      return;
    }
    if (position >= fixed.length) {
      fixed = Arrays.copyOf(fixed, Math.max(position + 1, 2 * fixed.length));
    }
    fixed[position] += value.factor();
  }

  boolean dependsOn(long changed) {
    return (parameters & changed) != 0;
  }

  int trackedCount() {
    return tracked.size();
  }

  /** Visits each tracked term, with its position. */
  void forEachTracked(TermVisitor visitor) {
    for (int k = 0; k < tracked.size(); k++) {
      visitor.visit(positions.get(k), tracked.get(k));
    }
  }

  double[] values(int length) {
    return fill(new double[length]);
  }

  double[] fill(double[] values) {
    int known = Math.min(fixed.length, values.length);
    System.arraycopy(fixed, 0, values, 0, known);
    Arrays.fill(values, known, values.length, 0);
    for (int k = 0; k < tracked.size(); k++) {
      values[positions.get(k)] += tape.value(tracked.get(k));
    }
    return values;
  }
}
