package org.krylovqp.solver.termination;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.krylovqp.solver.factor.KktSystem;
import org.krylovqp.solver.factor.RefinedKkt;
import org.krylovqp.solver.factor.Regularization;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.RowBuilder;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.linalg.WorkCounters;

/**
 * Turns a vector with Mw ≈ 0 into one with Mw = 0 to the last digits, and with no sign changed.
 *
 * <p>Each round makes the least relative change of the entries that meets the equations. Large
 * entries then hardly move, while those that were only noise collapse and are dropped.
 */
final class CertificateRefinement {
  private static final int ROUNDS = 8;
  private static final int REFINEMENT_STEPS = 20;
  private static final double EQUATION_WEIGHT = 1e16;

  /** An entry that a round shrinks to this share of itself is taken to be zero. */
  private static final double COLLAPSED = 1e-3;

  /**
   * Entries this much smaller than the largest are dropped at the start. Tiny entries that are
   * noise spoil the conditioning, and those that are not are needed, so both cuts are tried.
   */
  private static final double[] NOISE = {1e-6, 1e-13};

  private final WorkCounters counters;
  private final Deadline deadline;

  CertificateRefinement(WorkCounters counters, Deadline deadline) {
    this.counters = counters;
    this.deadline = deadline;
  }

  /** Corrects w in place, and returns whether it now meets every equation. */
  boolean refine(SparseMatrix equations, double[] w) {
    double[] given = w.clone();
    double largest = Vectors.largest(w);
    for (double noise : NOISE) {
      Arrays.setAll(w, j -> Math.abs(given[j]) > noise * largest ? given[j] : 0);
      if (correctRepeatedly(equations, w)) {
        return true;
      }
    }
    return false;
  }

  private boolean correctRepeatedly(SparseMatrix equations, double[] w) {
    double largest = Vectors.largest(w);
    for (int round = 0; !meets(equations, w); round++) {
      if (round == ROUNDS || !correct(equations, w)) {
        return false;
      }
      if (!(Vectors.largest(w) > COLLAPSED * largest)) {
        return false;
      }
    }
    return true;
  }

  private static boolean meets(SparseMatrix equations, double[] w) {
    return IntStream.range(0, equations.rows)
        .allMatch(i -> Certificates.signOfRow(equations, i, w) == 0);
  }

  // With B the terms of Mw, each equation scaled to size 1: minimize ‖t‖ subject to B(1 + t) = 0.
  private boolean correct(SparseMatrix equations, double[] w) {
    SparseMatrix terms = relativeTerms(equations, w);
    SparseMatrix noCurvature = SparseMatrix.zero(w.length, w.length);
    KktSystem system = KktSystem.of(noCurvature, terms, counters, deadline);
    RefinedKkt kkt =
        new RefinedKkt(noCurvature, terms, system, REFINEMENT_STEPS, Regularization.least(0));
    if (!kkt.factor(1, Vectors.filled(terms.rows, EQUATION_WEIGHT), deadline)) {
      return false;
    }
    double[] minusOnes = Vectors.filled(w.length, -1);
    double[] change = new double[w.length + terms.rows];
    for (int i = 0; i < terms.rows; i++) {
      change[w.length + i] = terms.rowTimes(i, minusOnes);
    }
    kkt.solve(change, Math.ulp(1.0) / Vectors.norm(change), deadline);
    for (int j = 0; j < w.length; j++) {
      w[j] = 1 + change[j] > COLLAPSED ? w[j] * (1 + change[j]) : 0;
    }
    return true;
  }

  private static SparseMatrix relativeTerms(SparseMatrix equations, double[] w) {
    RowBuilder terms = new RowBuilder(w.length, w.length);
    for (int i = 0; i < equations.rows; i++) {
      double size = equations.sumOfTermSizes(i, w);
      if (size > 0) {
        for (int k = equations.start[i]; k < equations.start[i + 1]; k++) {
          double term = equations.value[k] * w[equations.column[k]];
          if (term != 0) {
            terms.add(equations.column[k], term / size);
          }
        }
        terms.endRow();
      }
    }
    return terms.build();
  }
}
