package org.krylovqp.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.krylovqp.modeling.Derivative;
import org.krylovqp.modeling.Gradient;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.NumberArray;
import org.krylovqp.modeling.Solution;
import org.krylovqp.solver.Settings;

/** Derivatives of models, with a parameter in every place and through every kind of function. */
class DerivativesTest {
  private static final Settings EXACT = Settings.defaults().withEps(1e-9);

  /** A semidefinite optimum has about seven digits, which a shorter step would use up. */
  private static final double STEP = 3e-3;

  private static final String START =
      """
      param p = [1, 2, 3]
      param M = [[2 + p[1], 0.3, 0], [0.3, 2, 0.1 * p[2]], [0, 0.1 * p[2], p[3]]]
      var x[1..3]
      let f = sum_squares(x - p) + exp(x[1] / 9) * p[2]
      """;

  static Stream<String> models() {
    return Stream.of(
        "minimize quad_form(x, M) - dot(p, x); row: dot(p, x) == 7",
        "maximize dot(p, x) - sum_squares(x); row: x <= p / 3 + [1, 0, -0.5]",
        "var 0 <= y <= p[1] / 9; minimize sum_squares(x - y - p) - y; row: 0 <= sum(x) <= p[2]",
        "maximize 70000 * dot(p, x); row: M * x <= 1e-4 * p; low: x >= -1",
        "minimize sum_squares(M * x - [9, 0.1, -7]) + 3 * p[1] * norm1(x)",
        "minimize sum(huber(M * x - [9, 1, -7], p[1])) + 3 * sum_squares(x)",
        "minimize sum(pos(p - x)) + max(x) + norm_inf(x - p) + sum_squares(x)",
        "minimize sum_squares(inverse(M) * x - cumsum(p)) + sum_squares(cholesky(M) * x)",
        "minimize sum_squares(standardize(M) * x - sin(p)) + quad_form(x, cov(M) + M)",
        "minimize sum_squares(kron(M, [[1], [2]]) * x - 1) + sum_squares(diff(x) - sqrt(p[2]))",
        "minimize sum_squares(x - p / norm(p)) * max(p) + sum_squares(x) * log_det(M)",
        "maximize dot(p, x); row: norm(M * x - p) <= p[2]",
        "maximize sum(x); row: sqrt(quad_form(x, M)) <= p[3]",
        "maximize sum(x); row: quad_form(x, M) <= p[3]",
        "maximize dot(p, log(x)); row: sum(M * x) <= 10",
        "maximize sum(entropy(x)) + dot(p, x); row: sum(x) == p[1]",
        "minimize log_sum_exp(M * x) + sum(logistic(-p .* x)) + sum_squares(x)",
        "maximize geo_mean(x); row: dot(p, x) <= 5",
        "minimize norm(x - p, 3) + sum_squares(x) / 9 + quad_over_lin(p, x[1] + 5)",
        "minimize lambda_max(M + diag(x)) + sum_squares(x - p)",
        "minimize dot(p, x); row: diag(x) >> M",
        "maximize log_det(M + diag(x)) - dot(p, x) - matrix_frac(p, M + diag(x))",
        "var k integer; minimize sum_squares(x - k * p) + (k - 2.2)^2; row: sum(x) <= 11 + p[1]",
        "minimize sum_squares(x); row: dot(p, x) >= 4; let price = dual(row) * p[1]");
  }

  @ParameterizedTest
  @MethodSource("models")
  void forwardModeAgreesWithCentralDifferencesAndWithReverseMode(String text) {
    Random random = new Random(text.hashCode());
    double[] p = {1 + random.nextDouble() / 9, 2 + random.nextDouble() / 9, 3};
    double[] direction = random.doubles(3, -1, 1).toArray();
    QpModel model = QpModel.parse(START + text);
    Map<String, Double> above = answer(model, p, direction, STEP);
    Map<String, Double> below = answer(model, p, direction, -STEP);
    Solution solution = model.set("p", p).solve();

    Derivative along = solution.derivativeAlong(Map.of("p", NumberArray.of(direction)));
    Map<String, Double> gradient = solution.gradient("f").entries();

    Map<String, Double> rates =
        named(along.objective(), along.variables(), along.duals(), along.expressions());
    above.forEach(
        (name, value) -> {
          double expected = (value - below.get(name)) / (2 * STEP);
          assertThat(rates.get(name))
              .as(name)
              .isCloseTo(expected, within(1e-3 * Math.abs(expected) + 1e-4));
        });
    for (String entry : solution.parameterEntries("p")) {
      double forward = solution.derivative(entry).expressions().get("f");
      assertThat(gradient.get(entry)).isCloseTo(forward, within(1e-7 * (1 + Math.abs(forward))));
    }
  }

  private static Map<String, Double> answer(
      QpModel model, double[] p, double[] direction, double step) {
    double[] moved = new double[p.length];
    Arrays.setAll(moved, k -> p[k] + step * direction[k]);
    Solution solution = model.set("p", moved).model().solve(EXACT);
    return named(
        solution.objective(), solution.variables(), solution.duals(), solution.expressions());
  }

  private static Map<String, Double> named(
      double objective,
      Map<String, Double> variables,
      Map<String, Double> duals,
      Map<String, Double> expressions) {
    Map<String, Double> all = new LinkedHashMap<>(variables);
    all.put("objective", objective);
    all.putAll(duals);
    all.putAll(expressions);
    return all;
  }

  @Test
  void aTieHasNoDerivativeAndIsNamed() {
    Derivative rates =
        solve("param a = 2; var x, y >= 0; let s = x + y; minimize x + y; row: x + y >= a")
            .derivative("a");

    assertThat(rates.variables().get("x")).isNaN();
    assertThat(rates.expressions().get("s")).isCloseTo(1, within(1e-9));
    assertThat(rates.objective()).isCloseTo(1, within(1e-9));
    assertThat(rates.warnings().toString()).contains("not unique", "x");
  }

  @Test
  void aConstraintThatIsAboutToBindIsNamedInBothModes() {
    Solution solution = solve("param a = 1; var x; minimize (x - a)^2; edge: x <= 1");

    assertThat(solution.derivative("a").warnings().toString()).contains("one side only", "edge");
    assertThat(solution.gradient("x").warnings().toString()).contains("one side only", "edge");
    assertThat(solution.derivative("a").variables().get("x")).isCloseTo(1, within(1e-9));
  }

  @Test
  void aSizeHasNoDerivative() {
    Gradient gradient =
        solve("param n = 2; param a = 1; var x[1..n]; minimize sum_squares(x - a) + sum(x)")
            .gradient("objective");

    assertThat(gradient.entries().get("n")).isNaN();
    assertThat(gradient.entries().get("a")).isCloseTo(2, within(1e-9));
  }

  @Test
  void aSolutionKeepsItsDerivativeWhenTheModelMovesOn() {
    QpModel model = QpModel.parse("param a = 3; var x; minimize (x - a^2)^2");
    Solution first = model.solve();
    model.set("a", 10).solve();

    assertThat(first.derivative("a").variables().get("x")).isCloseTo(6, within(1e-9));
  }

  @Test
  void mistakesAreNamed() {
    Solution solution = solve("param cost = [1, 2]; var x[1..2]; minimize sum_squares(x - cost)");

    assertThatThrownBy(() -> solution.derivative("cots"))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("Did you mean 'cost'");
    assertThatThrownBy(() -> solution.derivative("cost")).hasMessageContaining("has 2 entries");
    assertThatThrownBy(() -> solution.gradient("x")).hasMessageContaining("one number");
    assertThatThrownBy(() -> solve("param a = 1; var x; minimize a * x").derivative("a"))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("UNBOUNDED");
  }

  private static Solution solve(String text) {
    return QpModel.parse(text).solve();
  }
}
