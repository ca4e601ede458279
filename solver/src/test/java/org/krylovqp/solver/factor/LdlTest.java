package org.krylovqp.solver.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.krylovqp.solver.Matrices.array;
import static org.krylovqp.solver.Matrices.column;
import static org.krylovqp.solver.Matrices.gaussian;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.krylovqp.solver.Matrices;
import org.krylovqp.solver.kernel.Kernels;
import org.krylovqp.solver.linalg.Deadline;
import org.krylovqp.solver.linalg.SparseMatrix;
import org.krylovqp.solver.linalg.Vectors;
import org.krylovqp.solver.linalg.WorkCounters;

class LdlTest {
  private record Kkt(SimpleMatrix p, SimpleMatrix a, double[] r) {
    /** The last rows of A are bounds. */
    static Kkt random(Random random, int n, double density) {
      int m = 1 + random.nextInt(n);
      SimpleMatrix root = Matrices.random(random, n, n, density / 2);
      SimpleMatrix bounds = SimpleMatrix.identity(n).rows(0, 1 + n / 2).scale(-2);
      SimpleMatrix a = Matrices.random(random, m, n, density).concatRows(bounds);
      return new Kkt(
          root.transpose().mult(root), a, random.doubles(a.getNumRows(), 0.1, 10).toArray());
    }

    KktSystem system() {
      SparseMatrix hessian = Matrices.rows(p);
      SparseMatrix rows = Matrices.rows(a);
      return new KktSystem(
          hessian, rows, pattern -> Symbolic.of(pattern, Deadline.NEVER), new WorkCounters());
    }

    SimpleMatrix dense(double sigma) {
      SimpleMatrix shifted = p.plus(sigma, SimpleMatrix.identity(p.getNumRows()));
      SimpleMatrix corner = SimpleMatrix.diag(r).invert().negative();
      return shifted.concatColumns(a.transpose()).concatRows(a.concatColumns(corner));
    }

    int size() {
      return p.getNumRows() + r.length;
    }
  }

  @Property(tries = 60, seed = "1")
  void solvesAsDenseEliminationDoes(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 150) int n,
      @ForAll @IntRange(min = 1, max = 30) int percent) {
    Random random = new Random(seed);
    Kkt kkt = Kkt.random(random, n, percent / 100.0);
    KktSystem system = kkt.system();
    double[] b = gaussian(random, kkt.size());
    double[] expected = array(kkt.dense(0.5).solve(column(b)));

    assertThat(system.factor(3, Vectors.filled(kkt.r().length, 1), Deadline.NEVER)).isTrue();
    assertThat(system.factor(0.5, kkt.r(), Deadline.NEVER)).isTrue();
    system.solve(b);

    assertThat(b).containsExactly(expected, within(1e-9));
  }

  @Property(tries = 30, seed = "2")
  void aPairedSolveEqualsTwoSingleOnes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 150) int n) {
    Random random = new Random(seed);
    Kkt kkt = Kkt.random(random, n, 0.1);
    KktSystem system = kkt.system();
    system.factor(0.5, kkt.r(), Deadline.NEVER);
    double[] first = gaussian(random, kkt.size());
    double[] second = gaussian(random, kkt.size());
    double[] firstAlone = first.clone();
    double[] secondAlone = second.clone();

    system.solvePaired(first, second);
    system.solve(firstAlone);
    system.solve(secondAlone);

    assertThat(first).containsExactly(firstAlone, within(1e-12));
    assertThat(second).containsExactly(secondAlone, within(1e-12));
  }

  @Property(tries = 24, seed = "3")
  void panelsAgreeWithColumnsAndGiveTheSameBitsOnAnyThreads(
      @ForAll long seed,
      @ForAll boolean vector,
      @ForAll @IntRange(min = 1, max = 250) int n,
      @ForAll @IntRange(min = 2, max = 60) int perMille) {
    Random random = new Random(seed);
    Kkt kkt = Kkt.random(random, n, perMille / 1000.0);
    SparseMatrix lower = lowerTriangle(kkt.dense(0.5));
    Symbolic symbolic = Symbolic.sparse(lower, Deadline.NEVER).inPostorder(lower);
    Kernels kernels = vector ? Kernels.fastest() : Kernels.scalar();
    double[] b = gaussian(random, kkt.size());

    double[] expected = solveEveryWay(new SimplicialLdl(symbolic, kernels), lower, n, b);
    double[] alone = solveEveryWay(new SupernodalLdl(symbolic, kernels, 1), lower, n, b);
    double[] shared = solveEveryWay(new SupernodalLdl(symbolic, kernels, 3), lower, n, b);

    assertThat(alone).containsExactly(expected, within(1e-9));
    assertThat(shared).isEqualTo(alone);
  }

  private static double[] solveEveryWay(Ldl ldl, SparseMatrix lower, int positive, double[] b) {
    assertThat(ldl.factor(lower.value, positive + 1, Deadline.NEVER)).isFalse();
    assertThat(ldl.factor(lower.value, positive, Deadline.NEVER)).isTrue();
    double[] single = b.clone();
    double[] first = b.clone();
    double[] second = Vectors.filled(b.length, 1);
    ldl.solve(single);
    ldl.solvePaired(first, second);
    return Stream.of(single, first, second).flatMapToDouble(Arrays::stream).toArray();
  }

  private static SparseMatrix lowerTriangle(SimpleMatrix matrix) {
    for (int i = 0; i < matrix.getNumRows(); i++) {
      for (int j = i + 1; j < matrix.getNumCols(); j++) {
        matrix.set(i, j, 0);
      }
    }
    return Matrices.rows(matrix);
  }

  @Test
  void refinementRemovesTheRegularization() {
    SimpleMatrix p = SimpleMatrix.diag(1e-9, 0, 1);
    Kkt kkt = new Kkt(p, new SimpleMatrix(new double[][] {{0, 1, 1}}), new double[] {1e20});
    RefinedKkt refined =
        new RefinedKkt(
            Matrices.rows(p),
            Matrices.rows(kkt.a()),
            kkt.system(),
            10,
            Regularization.suitedTo(Matrices.rows(p)));
    double[] b = {2e-9, 1, 4, 5};

    assertThat(refined.factor(0, kkt.r(), Deadline.NEVER)).isTrue();
    refined.solve(b, 1e-18, Deadline.NEVER);

    assertThat(b).containsExactly(new double[] {2, 2, 3, 1}, within(1e-6));
  }

  @Test
  void refinementRecoversFromAPivotThatRoundingSpoils() {
    SimpleMatrix p = SimpleMatrix.diag(0, 0);
    SimpleMatrix a = new SimpleMatrix(new double[][] {{1e3, 1e3}, {1e3, 1e3}});
    Kkt kkt = new Kkt(p, a, new double[] {1e20, 1e20});
    assertThat(kkt.system().factor(1e-8, Vectors.filled(2, 1e14), Deadline.NEVER)).isFalse();
    RefinedKkt refined =
        new RefinedKkt(
            Matrices.rows(p),
            Matrices.rows(a),
            kkt.system(),
            10,
            Regularization.suitedTo(Matrices.rows(p)));
    double[] b = {0, 0, 2e3, 2e3};

    assertThat(refined.factor(0, kkt.r(), Deadline.NEVER)).isTrue();
    refined.solve(b, 1e-12, Deadline.NEVER);

    assertThat(b[0] + b[1]).isCloseTo(2, within(1e-9));
  }

  @Test
  void aDeadlineCutsIntoOrderingAndFactoring() {
    Kkt kkt = Kkt.random(new Random(3), 300, 0.3);
    Deadline over =
        () -> {
          throw new IllegalStateException("over");
        };
    SparseMatrix triangle = KktSystem.triangle(Matrices.rows(kkt.p()), Matrices.rows(kkt.a()));
    KktSystem system = kkt.system();

    assertThatThrownBy(() -> Symbolic.sparse(triangle, over)).hasMessage("over");
    Ldl panels = Ldl.of(Symbolic.sparse(triangle, Deadline.NEVER));
    assertThatThrownBy(() -> panels.factor(triangle.value, kkt.p().getNumRows(), over))
        .hasMessage("over");
    assertThatThrownBy(() -> system.factor(1, kkt.r(), over)).hasMessage("over");

    double[] b = Vectors.filled(kkt.size(), 1);
    double[] expected = array(kkt.dense(1).solve(column(b)));
    system.factor(1, kkt.r(), Deadline.NEVER);
    system.solve(b);
    assertThat(b).containsExactly(expected, within(1e-9));
  }

  @Test
  void aFactorBeyondTheHeapIsRefusedBeforeItIsAllocated() {
    long heap = Runtime.getRuntime().maxMemory();
    assertThatThrownBy(() -> FactorTooLargeException.requireRoomFor(heap))
        .isInstanceOfSatisfying(
            FactorTooLargeException.class, e -> assertThat(e.heapNeeded()).isGreaterThan(heap));
  }
}
