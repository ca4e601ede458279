package org.krylovqp.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code examples/run} prints and draws. */
class ProgramsTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  @ParameterizedTest
  @CsvSource({
    "lasso, 24.568",
    "best-subset, 28.686",
    "few-assets, 0.041006",
    "huber, 24.546",
    "svm, -0.0442",
    "holdout, 455 training rows and 114 held-out rows",
    "portfolio, worth 0.022",
    "volatility-cap, earns 0.383",
    "sparse-logistic, 2.970",
    "nearest-correlation, 0.6920",
    "inverse-covariance, -2.187",
    "multi-commodity, saves 2.00",
    "infeasible-plan, stock[2].upper"
  })
  void aProgramPrintsItsAnswer(String name, String answer) {
    assertThat(run(name)).isZero();
    assertThat(output.toString(UTF_8)).contains(answer);
  }

  @ParameterizedTest
  @CsvSource({
    "lasso-path, bmi",
    "lasso-tuning, held out",
    "outliers, 1.930",
    "mpc, -1.500",
    "frontier, ventures",
    "trend-filter, 0.99"
  })
  void aProgramDrawsItsPlot(String name, String answer) throws IOException {
    assertThat(run(name, folder.toString())).isZero();
    assertThat(output.toString(UTF_8)).contains(answer, name + ".png");
    assertThat(ImageIO.read(folder.resolve(name + ".png").toFile()).getWidth()).isPositive();
  }

  @Test
  void anUnknownNameGetsTheCatalogue() {
    assertThat(run("laso")).isEqualTo(2);
    assertThat(output.toString(UTF_8)).contains("no example 'laso'", "lasso-path", "frontier");
  }

  @Test
  void aMissingFolderIsNamed() {
    assertThat(run("outliers", folder.resolve("absent").toString())).isEqualTo(2);
    assertThat(output.toString(UTF_8)).contains("cannot write", "absent");
  }

  private int run(String... arguments) {
    PrintStream stream = new PrintStream(output, true, UTF_8);
    return Examples.run(List.of(arguments), Path.of("data"), stream, stream);
  }
}
