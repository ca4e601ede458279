package org.krylovqp.modeling.array;

import java.util.Arrays;

/** A growing array of doubles. */
public final class DoubleList {
  private double[] values = new double[8];
  private int size;

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  /** Makes room for so many more. */
  public void reserve(int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, size + count);
    }
  }

  public double get(int index) {
    return values[index];
  }

  public int size() {
    return size;
  }
}
