package org.krylovqp.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.krylovqp.cli.outcome.DerivativeRequest;
import picocli.CommandLine.Option;

/** The options that ask how the answer moves with the params. */
final class DerivativeOptions {
  @Option(
      names = "--derivative",
      paramLabel = "PARAM",
      description = "Give the derivative of the whole answer with respect to a param or an entry.")
  private List<String> parameters = new ArrayList<>();

  @Option(
      names = "--gradient",
      paramLabel = "LET",
      description =
          "Give the derivative of one let, one variable or the objective with respect to every param.")
  private List<String> functions = new ArrayList<>();

  Optional<DerivativeRequest> request() {
    return parameters.isEmpty() && functions.isEmpty()
        ? Optional.empty()
        : Optional.of(new DerivativeRequest(tidied(parameters), tidied(functions)));
  }

  private static List<String> tidied(List<String> names) {
    return names.stream().map(String::strip).distinct().toList();
  }
}
