package org.krylovqp.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelingCommandsTest {
  private static List<JsonNode> rowsOf(String... arguments) throws IOException {
    StringWriter out = new StringWriter();
    int exitCode =
        Benchmarks.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(new StringWriter()))
            .execute(arguments);
    assertThat(exitCode).isZero();
    return new JsonMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(out.toString())
        .readAll();
  }

  @Test
  void buildMeasuresBothFormsAtTheSizeAskedFor() throws IOException {
    List<JsonNode> rows = rowsOf("build", "--json", "--nonzeros=2000", "--heap=64");
    assertThat(rows).extracting(row -> row.get("form").asText()).containsExactly("text", "java");
    assertThat(rows).allMatch(row -> row.get("nonzeros").asInt() == 2000 && row.has("growth"));
  }

  @Test
  void theThreeWaysOfResolvingFindTheSameForces() throws IOException {
    JsonNode row = rowsOf("resolve", "--json", "--steps=10").get(0);
    assertThat(row.get("largest_disagreement").asDouble()).isLessThan(1e-3);
    assertThat(row.get("in_place_not_optimal").asInt()).isZero();
    assertThat(row.fieldNames())
        .toIterable()
        .contains("speedup_over_cold", "bytes_per_solve", "p99_over_median", "speedup_from_krylov");
  }

  @Test
  void theGradientsThatAreTimedAgreeWithDifferences() throws IOException {
    JsonNode row =
        rowsOf("gradient", "--json", "--features=100", "--horizon=5", "--seconds=0").get(0);

    assertThat(row.get("lasso_parameters").asInt()).isEqualTo(100);
    assertThat(row.get("lasso_error").asDouble()).isLessThan(1e-4);
    assertThat(row.get("controller_error").asDouble()).isLessThan(1e-4);
    assertThat(row.has("cost_over_solve")).isTrue();
  }
}
