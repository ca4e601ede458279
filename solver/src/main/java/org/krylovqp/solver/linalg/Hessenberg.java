package org.krylovqp.solver.linalg;

/** Least squares with a growing upper Hessenberg matrix, kept triangular by Givens rotations. */
public final class Hessenberg {
  private final Triangle triangle;
  private final double[] cosine;
  private final double[] sine;
  private int columns;

  public Hessenberg(int capacity) {
    this(capacity, capacity);
  }

  /** Allocates only so many columns now, and the others when they are first needed. */
  public Hessenberg(int capacity, int reserved) {
    triangle = new Triangle(capacity, reserved);
    cosine = new double[capacity];
    sine = new double[capacity];
  }

  public int columns() {
    return columns;
  }

  public void clear() {
    columns = 0;
  }

  /**
   * Adds a column, which has two entries more than there were columns.
   *
   * @return the factor by which this shrinks the residual for a right-hand side along e₁
   */
  public double append(double[] entries) {
    double[] column = triangle.column(columns);
    System.arraycopy(entries, 0, column, 0, columns + 2);
    rotate(column, columns);
    double diagonal = column[columns];
    double below = column[columns + 1];
    double length = Math.sqrt(diagonal * diagonal + below * below);
    cosine[columns] = length == 0 ? 1 : diagonal / length;
    sine[columns] = length == 0 ? 0 : below / length;
    column[columns] = length;
    return Math.abs(sine[columns++]);
  }

  /** Overwrites g, of one entry more than there are columns, with the z that minimizes ‖Hz − g‖. */
  public void solve(double[] g) {
    rotate(g, columns);
    triangle.solve(columns, g);
  }

  /** The 1-norm condition number of the triangular factor of the first columns. */
  public double condition(int count) {
    return triangle.condition(count);
  }

  private void rotate(double[] vector, int rotations) {
    for (int i = 0; i < rotations; i++) {
      double upper = cosine[i] * vector[i] + sine[i] * vector[i + 1];
      vector[i + 1] = cosine[i] * vector[i + 1] - sine[i] * vector[i];
      vector[i] = upper;
    }
  }
}
