package org.krylovqp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krylovqp.solver.Matrices.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.krylovqp.solver.presolve.Folding;

/** Problems that are full of residuals, slacks and maxima, which the solver folds into rows. */
class FoldingTest {
  /** The solver folds only under its default settings. */
  private static final Settings UNFOLDED = Settings.defaults().withMaxIterations(999);

  private static final int WEIGHTS = 3;

  /** The place of a row's right-hand side, after its coefficients. */
  private static final int LIMIT = 99;

  /** A fit whose observations each have one of several losses, in units of their own. */
  private static final class Fit {
    private final Random random;
    private final List<double[]> columns = new ArrayList<>();
    private final List<double[]> inequalities = new ArrayList<>();
    private final List<double[]> equalities = new ArrayList<>();

    Fit(Random random, int observations, boolean bounded) {
      this.random = random;
      for (int j = 0; j < WEIGHTS; j++) {
        variable(bounded ? 1 : 0, bounded ? random.nextGaussian() : 5 * random.nextGaussian());
      }
      for (int i = 0; i < observations; i++) {
        observe(random.nextInt(bounded ? 6 : 4));
      }
    }

    private void observe(int loss) {
      double[] row = Arrays.copyOf(Matrices.gaussian(random, WEIGHTS), LIMIT + 1);
      row[LIMIT] = Math.abs(random.nextGaussian());
      double unit = Math.pow(10, random.nextInt(5) - 2) * (random.nextBoolean() ? 1 : -1);
      if (loss == 0) {
        row[slack(Math.abs(unit), -unit)] = unit;
        inequalities.add(row);
      } else if (loss == 1) {
        double[] other = Arrays.stream(row).map(entry -> -0.5 * entry).toArray();
        int maximum = variable(0, unit);
        row[maximum] = -unit;
        other[maximum] = -unit;
        inequalities.addAll(List.of(row, other));
      } else {
        if (loss != 4) {
          row[slack(Math.abs(unit), unit)] = unit;
        }
        if (loss == 2 || loss == 5) {
          row[slack(2, 1)] = -1;
        }
        if (loss >= 4) {
          row[variable(unit * unit, unit * random.nextGaussian())] = unit;
        }
        (loss == 3 ? inequalities : equalities).add(row);
      }
    }

    private int variable(double curvature, double cost) {
      columns.add(new double[] {curvature, cost});
      return columns.size() - 1;
    }

    /** A variable that costs more as it leaves its one bound in the given direction. */
    private int slack(double price, double direction) {
      int j = variable(0, Math.copySign(price, direction));
      double[] bound = new double[LIMIT + 1];
      bound[j] = -Math.signum(direction);
      bound[LIMIT] = random.nextInt(2);
      inequalities.add(bound);
      return j;
    }

    /** Adds observations whose loss is a plain square. */
    Fit withSquares(int observations) {
      for (int i = 0; i < observations; i++) {
        observe(4);
      }
      return this;
    }

    /** Adds three rows on the weights that no point meets. */
    Fit contradicted() {
      double[] row = Arrays.copyOf(Matrices.gaussian(random, WEIGHTS), LIMIT + 1);
      double[] second = Arrays.copyOf(Matrices.gaussian(random, WEIGHTS), LIMIT + 1);
      double[] third = new double[LIMIT + 1];
      Arrays.setAll(third, j -> j == LIMIT ? -1 : -row[j] - second[j]);
      inequalities.addAll(List.of(row, second, third));
      return this;
    }

    CanonicalProblem problem() {
      List<double[]> rows = new ArrayList<>(inequalities);
      rows.addAll(equalities);
      return CanonicalProblem.of(
          sparse(SimpleMatrix.diag(columns.stream().mapToDouble(column -> column[0]).toArray())),
          columns.stream().mapToDouble(column -> column[1]).toArray(),
          sparse(
              rows.stream()
                  .map(row -> Arrays.copyOf(row, columns.size()))
                  .toArray(double[][]::new)),
          rows.stream().mapToDouble(row -> row[LIMIT]).toArray(),
          inequalities.size(),
          equalities.size());
    }
  }

  @Test
  void mostVariablesOfAFitGo() {
    Folding folding = Folding.of(Matrices.data(new Fit(new Random(1), 30, true).problem()));

    assertThat(folding.folded.n).isLessThan(15);
  }

  @Property(tries = 150, seed = "1")
  void theOptimumIsThatOfTheWholeProblem(@ForAll long seed) {
    Random random = new Random(seed);
    CanonicalProblem problem = new Fit(random, 1 + random.nextInt(30), true).problem();

    Result folded = new Solver(problem).solve();

    Checks.assertOptimal(problem, folded, 1e-6);
    double whole = new Solver(problem, UNFOLDED).solve().objective();
    assertThat(folded.objective()).isCloseTo(whole, within(1e-5 * (1 + Math.abs(whole))));
  }

  @Property(tries = 40, seed = "5")
  void aTallFitShrinksToItsNormalEquations(@ForAll long seed) {
    CanonicalProblem problem = new Fit(new Random(seed), 2, true).withSquares(40).problem();

    assertThat(Folding.of(Matrices.data(problem)).folded.m).isLessThan(10);
    Checks.assertOptimal(problem, new Solver(problem).solve(), 1e-6);
  }

  @Property(tries = 40, seed = "2")
  void aResolveFollowsNewCostsAndBounds(@ForAll long seed) {
    Random random = new Random(seed);
    CanonicalProblem problem = new Fit(random, 20, true).problem();
    Solver solver = new Solver(problem);
    for (int round = 0; round < 5; round++) {
      Checks.assertOptimal(problem, solver.solve(), 1e-6);
      double[] c =
          Arrays.stream(problem.cost()).map(v -> v * (0.5 + random.nextDouble())).toArray();
      double[] b = Arrays.stream(problem.rightHandSide()).map(v -> v * 1.1).toArray();
      problem = round % 2 == 0 ? problem.withCost(c) : problem.withRightHandSide(b);
      solver.update(problem);
    }
  }

  @Property(tries = 40, seed = "3")
  void aContradictionIsProvedOnTheWholeProblem(@ForAll long seed) {
    CanonicalProblem problem = new Fit(new Random(seed), 12, true).contradicted().problem();

    Checks.assertInfeasible(problem, new Solver(problem).solve());
  }

  @Property(tries = 80, seed = "4")
  void aLinearFitHasAnOptimumOrADirection(@ForAll long seed) {
    Random random = new Random(seed);
    CanonicalProblem problem = new Fit(random, 2 + random.nextInt(20), false).problem();

    Result result = new Solver(problem).solve();

    if (result.status() == Status.OPTIMAL) {
      Checks.assertOptimal(problem, result, 1e-6);
    } else {
      Checks.assertUnbounded(problem, result);
    }
  }
}
