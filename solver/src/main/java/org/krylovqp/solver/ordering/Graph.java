package org.krylovqp.solver.ordering;

import java.util.Arrays;
import org.krylovqp.solver.linalg.SparseMatrix;

/** The undirected graph of a symmetric matrix, without loops. */
final class Graph {
  /** A node with no more neighbours than this is never dense. */
  private static final int ALWAYS_SPARSE = 12;

  /** In a small graph, a node is dense if this share of all nodes are its neighbours. */
  private static final double DENSE_SHARE = 0.3;

  /** A degree is far above the mean if it is this many times as high. */
  private static final double FAR_ABOVE = 4;

  final int size;

  /** Node i has the neighbours from {@code start[i]} up to {@code start[i + 1]}. */
  final int[] start;

  final int[] neighbour;

  private final double denseDegree;

  Graph(int[] start, int[] neighbour) {
    this.size = start.length - 1;
    this.start = start;
    this.neighbour = neighbour;
    denseDegree = findDenseDegree();
  }

  /** The graph of the symmetric matrix that has the given triangle. */
  static Graph of(SparseMatrix triangle) {
    int[] start = findStarts(triangle);
    return new Graph(start, listNeighbours(triangle, start));
  }

  private static int[] findStarts(SparseMatrix triangle) {
    int size = triangle.rows;
    int[] start = new int[size + 1];
    for (int i = 0; i < size; i++) {
      for (int k = triangle.start[i]; k < triangle.start[i + 1]; k++) {
        if (triangle.column[k] != i) {
          start[i + 1]++;
          start[triangle.column[k] + 1]++;
        }
      }
    }
    for (int i = 0; i < size; i++) {
      start[i + 1] += start[i];
    }
    return start;
  }

  private static int[] listNeighbours(SparseMatrix triangle, int[] start) {
    int size = triangle.rows;
    int[] next = Arrays.copyOf(start, size);
    int[] neighbour = new int[start[size]];
    for (int i = 0; i < size; i++) {
      for (int k = triangle.start[i]; k < triangle.start[i + 1]; k++) {
        int j = triangle.column[k];
        if (j != i) {
          neighbour[next[i]++] = j;
          neighbour[next[j]++] = i;
        }
      }
    }
    return neighbour;
  }

  /** The graph on some of the nodes, numbered by their places in the list. */
  Graph restrictedTo(int[] nodes) {
    int[] place = new int[size];
    Arrays.fill(place, -1);
    int edges = 0;
    for (int i = 0; i < nodes.length; i++) {
      place[nodes[i]] = i;
      edges += degree(nodes[i]);
    }
    int[] newStart = new int[nodes.length + 1];
    int[] kept = new int[edges];
    int end = 0;
    for (int i = 0; i < nodes.length; i++) {
      for (int k = start[nodes[i]]; k < start[nodes[i] + 1]; k++) {
        if (place[neighbour[k]] >= 0) {
          kept[end++] = place[neighbour[k]];
        }
      }
      newStart[i + 1] = end;
    }
    return new Graph(newStart, Arrays.copyOf(kept, end));
  }

  /**
   * Whether a node has so many neighbours that it is best eliminated last, and ignored till then.
   */
  boolean isDense(int node) {
    return degree(node) > denseDegree;
  }

  /**
   * Beside the usual rule, nodes far above the mean degree are dense, as the coefficients of a fit
   * are, if they are so few that a full block of them is no larger than the matrix.
   */
  private double findDenseDegree() {
    double usual = Math.max(ALWAYS_SPARSE, Math.min(10 * Math.sqrt(size), DENSE_SHARE * size));
    for (double least = FAR_ABOVE * (1 + (double) start[size] / size); least < usual; least *= 2) {
      long count = 0;
      for (int i = 0; i < size; i++) {
        count += degree(i) > least ? 1 : 0;
      }
      if (count * count <= start[size]) {
        return least;
      }
    }
    return usual;
  }

  int degree(int node) {
    return start[node + 1] - start[node];
  }
}
