package org.krylovqp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.krylovqp.cli.terminal.Display;

class DerivativeOptionsTest {
  /** At the optimum, x = y = need / 2 and the dual of cover is need. */
  private static final String MODEL =
      """
      param need = 3
      param weight = [1, 1]
      var x, y
      let product = 4 * x * y
      minimize weight[1] * x^2 + weight[2] * y^2
      cover: x + y >= need
      """;

  @Test
  void jsonHasAnObjectForEachScalarParameter() {
    Run run = run("solve", MODEL, "--json", "--derivative", "need", "--derivative", "weight");

    assertThat(run.number("/derivatives/need/objective")).isCloseTo(3, within(1e-9));
    assertThat(run.number("/derivatives/need/duals/cover")).isCloseTo(1, within(1e-9));
    assertThat(run.number("/derivatives/need/expressions/product")).isCloseTo(6, within(1e-9));
    assertThat(run.number("/derivatives/weight[2]/variables/x")).isCloseTo(0.75, within(1e-9));
  }

  @Test
  void jsonHasAGradientForEachFunction() {
    Run run = run("solve", MODEL, "--json", "--gradient", "product", "--gradient", "x");

    assertThat(run.number("/gradients/product/need")).isCloseTo(6, within(1e-9));
    assertThat(run.number("/gradients/x/weight[1]")).isCloseTo(-0.75, within(1e-9));
  }

  @Test
  void theSummaryAndTheReportShowBoth() {
    assertThat(run("solve", MODEL, "--derivative", "need", "--gradient", "product").out())
        .contains("Derivatives with respect to need", "Gradient of product")
        .containsPattern("x +0.5\\R");
    assertThat(
            run("solve", MODEL, "--derivative", "need", "--gradient", "x", "--report", "-").out())
        .contains("respect to need", "Gradient of x", "<svg");
  }

  @Test
  void aSweepHasAColumnForEachDerivative() {
    Run run = run("sweep", MODEL, "--vary", "need=[2, 4]", "--derivative", "need", "--csv");

    assertThat(run.out()).contains("d(objective)/d(need)", "d(x)/d(need)").hasLineCount(3);
  }

  @Test
  void aMissingDerivativeIsNullAndExplained() {
    String tie = "param a = 2\nvar x, y >= 0\nminimize x + y\nx + y >= a";

    Run run = run("solve", tie, "--json", "--derivative", "a");

    assertThat(run.code()).isZero();
    assertThat(run.json().requiredAt("/derivatives/a/variables/x").isNull()).isTrue();
    assertThat(run.json().required("warnings").toString()).contains("not unique");
  }

  @Test
  void anUnknownNameIsRefused() {
    Run run = run("solve", MODEL, "--derivative", "ned");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("Did you mean 'need'");
  }

  @Test
  void withoutAnOptimumThereIsAnError() {
    Run run = run("solve", MODEL + "x + y <= 1", "--derivative", "need");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("derivative", "infeasible");
  }

  private static Run run(String command, String model, String... options) {
    return Run.on(
        Display.PLAIN, model, Stream.concat(Stream.of(command, "-"), Stream.of(options)).toArray());
  }
}
