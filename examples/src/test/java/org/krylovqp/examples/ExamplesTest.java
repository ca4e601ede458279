package org.krylovqp.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.krylovqp.grammar.QpModel;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.Solution;

/** Each example, in the language and in Java, against answers that other software computed. */
class ExamplesTest {
  private static final Path DATA = Path.of("data");

  @Test
  void lassoKeepsBodyMassAndDropsAge() {
    for (Solution solution : bothForms("lasso.qp", Lasso.model(DATA))) {
      assertAnswer(
          solution,
          725813.17228,
          Map.of("w[age]", 0.0, "w[bmi]", 24.568067, "w[s5]", 22.81383, "intercept", 152.133484));
    }
  }

  @Test
  void lassoFollowsAChangedPenalty() {
    QpModel lasso = QpModel.load(Path.of("lasso.qp"));
    lasso.solve();
    assertAnswer(
        lasso.set("lambda", 5000).solve(), 969031.98911, Map.of("w[sex]", 0.0, "w[bmi]", 22.09866));
  }

  @Test
  void theBestSubsetIsTheOneThatEnumerationFinds() {
    for (Solution solution : bothForms("best-subset.qp", BestSubset.model(DATA))) {
      assertAnswer(
          solution,
          1362708.6937,
          Map.of("w[bmi]", 28.685512, "w[bp]", 12.475007, "w[s5]", 25.869315));
    }
  }

  @Test
  void theBestTwoAssetsAreThoseThatEnumerationFinds() {
    for (Solution solution :
        List.of(QpModel.load(Path.of("few-assets.qp")).solve(), new FewAssets(DATA).best(2))) {
      assertAnswer(solution, 0.0369148936, Map.of("w[bonds]", 0.574468, "w[gold]", 0.0));
    }
  }

  @Test
  void huberMatchesReweightedLeastSquares() {
    for (Solution solution : bothForms("huber.qp", Huber.model(DATA))) {
      assertAnswer(solution, 949683.58878, Map.of("w[bmi]", 24.546369, "intercept", 151.298509));
    }
  }

  @Test
  void svmFindsTheKnownMargin() {
    for (Solution solution : bothForms("svm.qp", Svm.model(DATA))) {
      assertAnswer(solution, 26.52545516, Map.of("offset", -0.0442531));
    }
  }

  @Test
  void portfolioMatchesAssetsByLabelAndPricesTheBudget() {
    for (Solution solution : bothForms("portfolio.qp", Portfolio.model(DATA))) {
      assertAnswer(solution, 0.0429900147, Map.of("w[bonds]", 0.300283, "w[gold]", 0.25));
      assertThat(solution.dual("budget")).isCloseTo(0.0228491, within(1e-4));
    }
  }

  @Test
  void mpcPlansTheSameInBothForms() {
    QpModel text = QpModel.load(Path.of("mpc.qp"));
    Mpc java = new Mpc();
    for (Solution solution : List.of(text.solve(), java.plan(new double[] {5, 0}))) {
      assertAnswer(solution, 3788.50925, Map.of("force[0]", -1.0, "state[1,20]", 3.125));
    }
    double[] start = {0.2, -1};
    for (Solution solution : List.of(text.set("start", start).solve(), java.plan(start))) {
      assertAnswer(solution, 12.94076485, Map.of("force[0]", 1.0));
    }
  }

  @Test
  void theClosedLoopBringsTheCartToRestWithinItsSpeedLimit() {
    List<double[]> states = new Mpc().drive(new double[] {5, 0}, 100);
    assertThat(states.get(100)).containsExactly(new double[] {0, 0}, within(1e-3));
    assertThat(states).allMatch(state -> Math.abs(state[1]) <= 1.5 + 1e-4);
  }

  @Test
  void theLassoPathStartsAtZeroAndAgreesInBothForms() {
    QpModel text = QpModel.load(Path.of("lasso-path.qp"));
    LassoPath java = new LassoPath(DATA);
    assertThat(java.fit(1.01).values("w")).containsExactly(new double[10], within(1e-4));
    double error = Double.POSITIVE_INFINITY;
    for (double share : new double[] {0.5, 0.1, 0.01}) {
      Solution solution = java.fit(share);
      assertAnswer(
          text.set("share", share).solve(),
          solution.objective(),
          Map.of("w[bmi]", solution.value("w[bmi]")));
      assertThat(solution.value("error")).isLessThan(error);
      error = solution.value("error");
    }
  }

  @Test
  void gradientStepsFindTheLeastHeldOutErrorOfASweep() {
    LassoTuning java = new LassoTuning(DATA);
    List<LassoTuning.Fit> steps = java.descend();
    double least = Arrays.stream(LassoTuning.sweep(DATA)).min().orElseThrow();

    assertThat(steps.get(steps.size() - 1).error()).isCloseTo(least, within(1e-3 * least));
    Solution text = QpModel.load(Path.of("lasso-tuning.qp")).solve();
    assertThat(text.gradient("held_out").entries().get("exponent"))
        .isCloseTo(steps.get(0).slope(), within(1e-4));
  }

  @Test
  void outliersDragLeastSquaresAwayButNotHuber() {
    QpModel text = QpModel.load(Path.of("outliers.qp"));
    Outliers java = new Outliers(DATA);
    for (Solution robust : List.of(text.solve(), java.robust())) {
      assertAnswer(robust, 142.50478456, Map.of("slope", 1.93040437, "intercept", 1.31617938));
    }
    for (Solution squares : List.of(text.set("threshold", 1000).solve(), java.leastSquares())) {
      assertThat(squares.value("slope")).isCloseTo(1.1770469, within(1e-5));
      assertThat(squares.value("intercept")).isCloseTo(4.47964634, within(1e-5));
    }
  }

  @Test
  void theSvmClassifiesRowsThatItHasNotSeenAndOverfitsWithALargePenalty() {
    Holdout svm = new Holdout(DATA);
    Holdout.Accuracy moderate = svm.accuracy(1);
    Holdout.Accuracy large = svm.accuracy(100);

    assertThat(moderate.heldOut()).isGreaterThan(0.95);
    assertThat(large.training()).isGreaterThan(moderate.training());
    assertThat(large.heldOut()).isLessThan(large.training());
  }

  @Test
  void theFrontierHasTheKnownLeastRisk() {
    QpModel text = QpModel.load(Path.of("frontier.qp"));
    for (Solution solution : List.of(text.solve(), new Frontier(DATA).safest(0.06))) {
      assertThat(solution.objective()).isCloseTo(0.00838043468, within(1e-9));
      assertThat(solution.value("w[gold]")).isCloseTo(0.20946833, within(1e-6));
      assertThat(solution.value("w[ventures]")).isCloseTo(0.16144116, within(1e-6));
    }
  }

  @Test
  void theInfeasiblePlanNamesItsConflictAndALargerStoreRepairsIt() {
    QpModel text = QpModel.load(Path.of("infeasible-plan.qp"));
    InfeasiblePlan java = new InfeasiblePlan();
    for (Solution refused : List.of(text.solve(), java.withStore(20))) {
      assertThat(refused.conflict().names())
          .containsExactlyInAnyOrder(
              "balance[3]", "make[3].upper", "stock[2].upper", "stock[3].lower");
    }
    assertAnswer(text.set("store", 40).solve(), java.withStore(40).objective(), Map.of());
  }

  @Test
  void twoProductsShareTheRoadsAtTheKnownCost() {
    for (Solution solution : bothForms("multi-commodity.qp", MultiCommodity.model(DATA))) {
      assertAnswer(solution, 756, Map.of("load[Junction,Harbour]", 25.0));
      assertThat(solution.dual("capacity[Junction,Harbour]")).isCloseTo(-2, within(1e-4));
    }
  }

  @Test
  void theTrendMatchesTheSolutionOfItsDualProblem() {
    for (Solution solution :
        List.of(QpModel.load(Path.of("trend-filter.qp")).solve(), new TrendFilter(DATA).fit())) {
      assertAnswer(
          solution,
          17782.29422,
          Map.of(
              "trend[2025-01-01]",
              201.527704,
              "trend[2025-02-10]",
              310.303717,
              "latest_slope",
              0.994974));
    }
  }

  @Test
  void theCapOnVolatilityBindsAndHasItsPrice() {
    VolatilityCap java = new VolatilityCap(DATA);
    for (Solution solution :
        List.of(QpModel.load(Path.of("volatility-cap.qp")).solve(), java.best(0.1))) {
      assertAnswer(solution, 0.0632847976, Map.of("w[bonds]", 0.307297, "volatility", 0.1));
      assertThat(solution.dual("risk")).isCloseTo(0.383104, within(1e-4));
    }
    assertAnswer(java.best(0.15), 0.081460809, Map.of());
  }

  @Test
  void logisticRegressionMatchesProximalGradients() {
    for (Solution solution : bothForms("sparse-logistic.qp", SparseLogistic.model(DATA))) {
      assertAnswer(
          solution,
          85.75006877,
          Map.of("w[mean_radius]", 0.0, "w[worst_radius]", 2.97006, "offset", -0.588963));
    }
  }

  @Test
  void theNearestCorrelationMatchesAlternatingProjections() {
    for (Solution solution : bothForms("nearest-correlation.qp", NearestCorrelation.model())) {
      assertAnswer(
          solution,
          0.0512477426,
          Map.of(
              "X[oil,gas]",
              0.692087,
              "X[wheat,oil]",
              -0.331957,
              "least_eigenvalue_before",
              -0.182536));
    }
  }

  @Test
  void theInverseCovarianceHasTheKnownZeros() {
    for (Solution solution : bothForms("inverse-covariance.qp", InverseCovariance.model(DATA))) {
      assertAnswer(solution, -6.894586034, Map.of("T[age,bmi]", 0.0, "T[s1,s2]", -2.18725));
    }
  }

  private static List<Solution> bothForms(String file, Model java) {
    return List.of(QpModel.load(Path.of(file)).solve(), java.solve());
  }

  private static void assertAnswer(
      Solution solution, double objective, Map<String, Double> values) {
    assertThat(solution.objective()).isCloseTo(objective, within(1e-5 * (1 + Math.abs(objective))));
    values.forEach(
        (name, value) ->
            assertThat(solution.value(name))
                .as(name)
                .isCloseTo(value, within(1e-4 * (1 + Math.abs(value)))));
  }
}
