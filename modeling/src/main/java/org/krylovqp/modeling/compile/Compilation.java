package org.krylovqp.modeling.compile;

import java.util.BitSet;
import java.util.List;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.graph.Evaluator;
import org.krylovqp.solver.CanonicalProblem;
import org.krylovqp.solver.ConeBlock;
import org.krylovqp.solver.Indicator;

/** A canonical problem that follows the tracked parameters. */
public final class Compilation {
  final Tape tape;
  final Parts parts;
  private final Layout layout;
  private final boolean hasSubstitutes;

  /** Whether a matrix of the objective has been repaired. */
  private final boolean repaired;

  private final Repairs repairs;
  private CanonicalProblem problem;

  record Parts(
      Hessian p,
      ParametricArray c,
      ParametricArray constant,
      ParametricMatrix a,
      ParametricArray b,
      int inequalityCount,
      int equalityCount,
      List<ConeBlock> cones,
      BitSet integers,
      List<Indicator> indicators,
      List<Remainder.Placed> remainders) {}

  Compilation(
      Tape tape,
      Parts parts,
      Layout layout,
      boolean hasSubstitutes,
      boolean repaired,
      Repairs repairs) {
    this.repaired = repaired;
    this.repairs = repairs;
    this.tape = tape;
    this.parts = parts;
    this.layout = layout;
    this.hasSubstitutes = hasSubstitutes;

    try {
      problem =
          CanonicalProblem.of(
                  parts.p().current(),
                  parts.c().values(layout.columnCount()),
                  parts.a().current(),
                  parts.b().values(layout.rowCount()),
                  parts.inequalityCount(),
                  parts.equalityCount(),
                  parts.cones())
              .withObjectiveConstant(constant())
              .withIntegers(parts.integers().stream().toArray())
              .withIndicators(parts.indicators());
    } catch (IllegalArgumentException overflow) {
      // Every input has been found finite, so only their products and sums can be at fault.
      throw new ModelException(
          layout.goal().location(),
          "the model's numbers are too large to work with ("
              + overflow.getMessage()
              + "). Scale the data down.");
    }
  }

  public CanonicalProblem problem() {
    return problem;
  }

  public Layout layout() {
    return layout;
  }

  /** What is to be added to the canonical objective. */
  public double constant() {
    return parts.constant().values(1)[0];
  }

  /** The values of the tape's slots as they are now. Nobody writes to them. */
  public double[] slots() {
    return tape.values();
  }

  public List<QuadraticTerm> quadraticTerms() {
    return parts.p().terms();
  }

  /** Those of the objective and of the constraints. */
  public Repairs repairs() {
    return repairs;
  }

  public boolean hasSubstitutes() {
    return hasSubstitutes;
  }

  /**
   * Follows a change of tracked parameters. Returns false if that takes a new compilation, which is
   * also how a bad value gets its error message; this one must then be dropped.
   */
  public boolean refresh(Evaluator evaluator, long changed) {
    // Whether a matrix needs repair depends on the whole quadratic part, so that is judged anew.
    if (repaired && changesQuadraticPart(changed)) {
      return false;
    }
    if (!tape.replay(evaluator, changed) || !Double.isFinite(constant())) {
      return false;
    }
    try {
      if (parts.p().dependsOn(changed) || parts.a().dependsOn(changed)) {
        parts.p().refresh(evaluator);
        problem = problem.withMatrices(parts.p().current(), parts.a().current());
      }
      if (parts.c().dependsOn(changed)) {
        problem = problem.withCost(parts.c().values(layout.columnCount()));
      }
      if (parts.b().dependsOn(changed)) {
        problem = problem.withRightHandSide(parts.b().values(layout.rowCount()));
      }
      problem = problem.withObjectiveConstant(constant());
      return true;
    } catch (IllegalArgumentException notFinite) {
      return false;
    }
  }

  /** Substitutes move coefficients of that part into A, and a repaired matrix is fixed in P. */
  boolean changesQuadraticPart(long changed) {
    return parts.p().dependsOn(changed)
        || (hasSubstitutes && parts.a().dependsOn(changed))
        || quadraticTerms().stream()
            .anyMatch(term -> (term.form().matrix.parameters() & changed) != 0);
  }
}
