package org.krylovqp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.krylovqp.solver.Matrices.array;
import static org.krylovqp.solver.Matrices.column;
import static org.krylovqp.solver.Matrices.dense;
import static org.krylovqp.solver.Matrices.empty;
import static org.krylovqp.solver.Matrices.gaussian;
import static org.krylovqp.solver.Matrices.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.krylovqp.solver.dense.Symmetric;

class DifferentiatorTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Settings TIGHT = Settings.defaults().withEps(1e-10);
  private static final int SEEDS = Integer.getInteger("kqp.seeds", 40);

  /** A direction on a problem's patterns that keeps P semidefinite. */
  private record Direction(SimpleMatrix p, SimpleMatrix c, SimpleMatrix a, SimpleMatrix b) {
    static Direction random(Random random, Problem problem) {
      SimpleMatrix p = dense(problem.hessian());
      SimpleMatrix a = dense(problem.constraintMatrix());
      SimpleMatrix half = SimpleMatrix.diag(gaussian(random, p.getNumRows())).mult(p);
      return new Direction(
          half.plus(half.transpose()),
          column(gaussian(random, a.getNumCols())),
          a.elementMult(Matrices.random(random, a.getNumRows(), a.getNumCols(), 1)),
          column(gaussian(random, a.getNumRows())));
    }

    ProblemChange change() {
      return ProblemChange.none()
          .withHessian(sparse(p))
          .withCost(array(c))
          .withConstraintMatrix(sparse(a))
          .withRightHandSide(array(b));
    }

    Result solve(CanonicalProblem from, double step) {
      return new Solver(
              from.withMatrices(
                      sparse(dense(from.hessian()).plus(step, p)),
                      sparse(dense(from.constraintMatrix()).plus(step, a)))
                  .withCost(array(column(from.cost()).plus(step, c)))
                  .withRightHandSide(array(column(from.rightHandSide()).plus(step, b))),
              TIGHT)
          .solve();
    }

    double times(ProblemGradient gradient) {
      return dense(gradient.hessian()).elementMult(p).elementSum()
          + column(gradient.cost()).dot(c)
          + dense(gradient.constraintMatrix()).elementMult(a).elementSum()
          + column(gradient.rightHandSide()).dot(b);
    }
  }

  @Test
  void randomQpsAgreeWithCentralDifferencesAndWithReverseMode() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int n = 3 + random.nextInt(20);
      int m = 2 + random.nextInt(2 * n);
      SimpleMatrix root = Matrices.random(random, n + 2, n, 1);
      SimpleMatrix a = Matrices.random(random, m, n, 0.7);
      SimpleMatrix b = a.mult(column(gaussian(random, n)));
      for (int i = 0; i < m - 1; i++) {
        b.set(i, b.get(i) + 0.1 + random.nextDouble());
      }
      a.set(m - 1, 0, 1.5);
      CanonicalProblem problem =
          CanonicalProblem.of(
              sparse(root.transpose().mult(root)),
              gaussian(random, n),
              sparse(a),
              array(b),
              m - 1,
              1);
      if (new Solver(problem).solve().status() == Status.OPTIMAL) {
        assertThat(agrees(problem, random)).as("seed %d is smooth", seed).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(ConeBlock.Kind.class)
  void eachConeAgreesWithCentralDifferencesAndWithReverseMode(ConeBlock.Kind kind) {
    int smooth = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      KnownConicProblem known = new KnownConicProblem(random, kind, Status.OPTIMAL);
      known.p = known.p.plus(SimpleMatrix.identity(known.p.getNumRows()));
      smooth += agrees(known.problem(), random) ? 1 : 0;
    }
    assertThat(smooth).isGreaterThan(SEEDS / 2);
  }

  @Test
  void aLargeSemidefiniteConeIsDifferentiatedWithoutItsRows() {
    Random random = new Random(1);
    int size = Symmetric.diagonal(36, 36);
    SimpleMatrix identity = SimpleMatrix.identity(size);
    CanonicalProblem nearest =
        CanonicalProblem.of(
            sparse(identity),
            gaussian(random, size),
            sparse(identity.negative()),
            new double[size],
            0,
            0,
            List.of(ConeBlock.semidefinite(36)));
    assertThat(agrees(nearest, random)).isTrue();
  }

  @Test
  void whatADegenerateProblemDoesNotWarnOfHoldsOnBothSides() {
    int checked = 0;
    for (int seed = 0; seed < 5 * SEEDS; seed++) {
      Random random = new Random(seed);
      KnownProblem known = KnownProblem.degenerate(random, 0);
      TwoSidedProblem problem = known.twoSided();
      Result result = new Solver(problem).solve();
      double[] dc = new double[known.n];
      dc[random.nextInt(known.n)] = 1;
      ResultChange change = new Differentiator(result).along(ProblemChange.none().withCost(dc));
      if (change.warnings().stream().anyMatch(warning -> warning.contains("one side"))) {
        continue;
      }
      for (double step : new double[] {1e-4, -1e-4}) {
        double[] c = array(column(known.c).plus(step, column(dc)));
        double[] moved = new Solver(problem.withCost(c), TIGHT).solve().x();
        for (int j = 0; j < known.n; j++) {
          if (!Double.isNaN(change.x()[j])) {
            checked++;
            assertThat((moved[j] - result.x()[j]) / step)
                .as("x[%d] of seed %d", j, seed)
                .isCloseTo(change.x()[j], within(1e-3));
          }
        }
      }
    }
    assertThat(checked).isGreaterThan(10 * SEEDS);
  }

  @ParameterizedTest
  @EnumSource(ConeBlock.Kind.class)
  void unitsDoNotMatter(ConeBlock.Kind kind) {
    for (int seed = 0; seed < SEEDS; seed++) {
      double[] rates = new double[2];
      for (int digits : new int[] {0, 3}) {
        KnownConicProblem known = new KnownConicProblem(new Random(seed), kind, Status.OPTIMAL);
        known.p = known.p.plus(SimpleMatrix.identity(known.p.getNumRows()));
        CanonicalProblem problem = (digits == 0 ? known : known.inOtherUnits(digits)).problem();
        double[] c = problem.cost();
        double[] dx =
            new Differentiator(new Solver(problem).solve())
                .along(ProblemChange.none().withCost(c))
                .x();
        rates[Integer.signum(digits)] = column(c).dot(column(dx)) / known.objectiveUnit;
      }
      assertThat(rates[1])
          .as("seed %d", seed)
          .isCloseTo(rates[0], within(1e-6 * (1 + Math.abs(rates[0]))));
    }
  }

  @Test
  void aRowThatIsAboutToBindIsNamedOnlyIfTheChangeMovesIt() {
    double[][] identity = {{1, 0}, {0, 1}};
    Differentiator at =
        at(
            TwoSidedProblem.of(
                sparse(identity),
                new double[] {-1, 0},
                sparse(identity),
                new double[] {0, 0},
                new double[] {9, 9}));

    ResultChange first = at.along(ProblemChange.none().withCost(new double[] {-1, 0}));
    ResultChange second = at.along(ProblemChange.none().withCost(new double[] {0, -1}));

    assertThat(first.warnings()).isEmpty();
    assertThat(second.x()).containsExactly(new double[] {0, 1}, within(1e-12));
    assertThat(second.warnings()).singleElement().asString().contains("one side", "A[1]");
    assertThat(at.gradient(new double[] {1, 0}, new double[2]).warnings()).isEmpty();
    assertThat(at.gradient(new double[] {0, 1}, new double[2]).warnings()).hasSize(1);
  }

  @Test
  void tiedVariablesHaveNoDerivativeButTheirSumHas() {
    Differentiator at =
        at(
            TwoSidedProblem.of(
                empty(2, 2),
                new double[] {1, 1},
                sparse(new double[] {1, 1}),
                new double[] {3},
                new double[] {INFINITY}));

    ResultChange need = at.along(ProblemChange.none().withRightHandSide(new double[] {1}));
    ProblemGradient ofSum = at.gradient(new double[] {1, 1}, new double[1]);

    assertThat(Arrays.stream(need.x())).allMatch(rate -> rate.isNaN());
    assertThat(need.objective()).isCloseTo(1, within(1e-12));
    assertThat(need.warnings()).containsExactly("the optimum is not unique in x[0], x[1]");
    assertThat(at.along(ProblemChange.none().withCost(new double[] {1, 0})).objective()).isNaN();
    assertThat(ofSum.lower()).containsExactly(new double[] {1}, within(1e-12));
    assertThat(ofSum.upper()).containsExactly(0);
    assertThat(at.gradient(new double[] {1, 0}, new double[1]).lower()[0]).isNaN();
  }

  @Test
  void integersAreHeldFixed() {
    // (x − z)² + (z − 1.3)², with x ≤ 0.5 if z = 1
    TwoSidedProblem problem =
        TwoSidedProblem.of(
                sparse(new double[] {2, -2}, new double[] {-2, 4}),
                new double[] {0, -2.6},
                sparse(new double[] {1, 0}, new double[] {0, 1}),
                new double[] {-INFINITY, 0},
                new double[] {0.5, 1})
            .withIntegers(1)
            .withIndicators(List.of(new Indicator(0, 1, true)));

    ResultChange change =
        at(problem).along(ProblemChange.none().withRightHandSide(new double[] {1, 0}));

    assertThat(change.x()).containsExactly(new double[] {1, 0}, within(1e-9));
    assertThat(change.objective()).isCloseTo(-1, within(1e-9));
    assertThat(change.warnings()).containsExactly("the integers are held fixed");
  }

  @Test
  void badInputIsRefused() {
    TwoSidedProblem unbounded =
        TwoSidedProblem.of(
            empty(1, 1), new double[] {1}, empty(0, 1), new double[0], new double[0]);
    Differentiator at = at(unbounded.withMatrices(sparse(new double[] {1}), empty(0, 1)));

    assertThatThrownBy(() -> at(unbounded))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("UNBOUNDED");
    assertThatThrownBy(() -> at.along(ProblemChange.none().withCost(new double[2])))
        .hasMessage("the change of c has 2 entries, but must have 1");
    assertThatThrownBy(() -> at.gradient(new double[] {Double.NaN}, new double[0]))
        .hasMessageContaining("byX[0] is NaN");
  }

  private static Differentiator at(Problem problem) {
    return new Differentiator(new Solver(problem).solve());
  }

  /** Checks a random direction, unless there is a warning. Returns whether there was none. */
  private static boolean agrees(CanonicalProblem problem, Random random) {
    Direction direction = Direction.random(random, problem);
    Differentiator at = at(problem);
    ResultChange change = at.along(direction.change());
    if (!change.warnings().isEmpty()) {
      return false;
    }
    SimpleMatrix rates = column(change.x()).concatRows(column(change.y()));
    double size = 1 + rates.elementMaxAbs();
    double step = 1e-5 / size;
    Result above = direction.solve(problem, step);
    Result below = direction.solve(problem, -step);
    SimpleMatrix differences = pointOf(above).minus(pointOf(below)).divide(2 * step);
    assertThat(array(rates)).containsExactly(array(differences), within(1e-4 * size));
    assertThat(change.objective())
        .isCloseTo((objectiveOf(above) - objectiveOf(below)) / (2 * step), within(1e-4 * size));

    double[] byX = gaussian(random, problem.variableCount());
    double[] byY = gaussian(random, problem.rowCount());
    assertThat(direction.times(at.gradient(byX, byY)))
        .isCloseTo(column(byX).concatRows(column(byY)).dot(rates), within(1e-8 * size));
    return true;
  }

  private static double objectiveOf(Result result) {
    SolveResult own = (SolveResult) result;
    SimpleMatrix x = column(own.linearize().x);
    return x.dot(dense(own.problem().p).mult(x)) / 2 + x.dot(column(own.problem().c));
  }

  /** The point after Newton's steps, which a difference quotient needs for its digits. */
  private static SimpleMatrix pointOf(Result result) {
    var exact = ((SolveResult) result).linearize();
    assertThat(exact.x).containsExactly(result.x(), within(1e-3));
    return column(exact.x).concatRows(column(exact.y));
  }
}
