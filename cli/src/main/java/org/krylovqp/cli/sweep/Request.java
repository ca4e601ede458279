package org.krylovqp.cli.sweep;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.krylovqp.cli.outcome.DerivativeRequest;
import org.krylovqp.modeling.Diagnostic;

/**
 * What is to become of a sweep's results.
 *
 * @param file the model, as the user named it
 * @param name what people call it
 * @param format of standard output
 * @param shown the names to tabulate and plot; none for all variables
 * @param fixed the params that are replaced for all scenarios, with their expressions
 * @param inputs the files read so far, which no output may replace
 * @param tableWarnings the warnings about the tables of scenarios
 */
public record Request(
    String file,
    String name,
    Format format,
    List<String> shown,
    Optional<DerivativeRequest> derivatives,
    Optional<Path> output,
    Optional<Path> report,
    Map<String, String> fixed,
    Supplier<Collection<Path>> inputs,
    List<Diagnostic> tableWarnings) {
  public enum Format {
    TABLE,
    CSV,
    JSON
  }
}
