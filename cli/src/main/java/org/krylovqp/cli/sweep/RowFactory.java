package org.krylovqp.cli.sweep;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.krylovqp.cli.outcome.Derivatives;
import org.krylovqp.cli.outcome.ExitCode;
import org.krylovqp.cli.outcome.Outcome;
import org.krylovqp.cli.outcome.Warnings;
import org.krylovqp.cli.output.JsonLine;
import org.krylovqp.cli.output.SolutionJson;
import org.krylovqp.grammar.sweep.Trial;
import org.krylovqp.modeling.Solution;

/** Makes a row of a trial. It runs on the workers, so that formatting uses all cores too. */
record RowFactory(Request request) implements Function<Trial, Row> {
  @Override
  public Row apply(Trial trial) {
    boolean wantsJson = request.format() == Request.Format.JSON;
    Warnings all = new Warnings(text -> {}).add(request.tableWarnings());
    if (!(trial instanceof Trial.Solved solved)) {
      return new Row(
          trial.index(),
          trial.scenario(),
          trial.status(),
          ExitCode.BAD_INPUT,
          Double.NaN,
          trial.message().lines().findFirst().orElse(trial.status()),
          Map.of(),
          all.texts(),
          wantsJson
              ? line(JsonLine.error(request.file(), trial.message()), trial, all.texts())
              : "");
    }
    Solution solution = solved.solution();
    Optional<Derivatives> derivatives =
        request
            .derivatives()
            .filter(any -> solution.isOptimal())
            .map(asked -> asked.answer(solution));
    all.add(solution.warnings());
    derivatives.ifPresent(found -> all.add(found.warnings()));
    List<String> warnings = all.texts();
    // A message would repeat the search for a conflict that the line of JSON has made.
    boolean onlyJson = wantsJson && request.output().isEmpty() && request.report().isEmpty();
    return new Row(
        trial.index(),
        trial.scenario(),
        trial.status(),
        ExitCode.of(solution.status()),
        solution.isFeasible() ? solution.objective() : Double.NaN,
        onlyJson && !solution.isOptimal() ? trial.status() : trial.message(),
        onlyJson ? Map.of() : values(solved, derivatives),
        warnings,
        wantsJson ? line(fields(solution, derivatives), trial, warnings) : "");
  }

  private Map<String, Object> fields(Solution solution, Optional<Derivatives> derivatives) {
    Map<String, Object> fields = SolutionJson.fields(request.file(), Outcome.of(solution, 0));
    derivatives.ifPresent(found -> SolutionJson.addDerivatives(fields, found));
    return fields;
  }

  private static String line(Map<String, Object> fields, Trial trial, List<String> warnings) {
    JsonLine.addWarnings(fields, warnings);
    fields.put("parameters", ParameterValues.json(trial.scenario()));
    trial.scenario().label().ifPresent(label -> fields.put("label", label));
    StringWriter line = new StringWriter();
    JsonLine.print(new PrintWriter(line), fields);
    return line.toString();
  }

  private Map<String, Double> values(Trial.Solved trial, Optional<Derivatives> derivatives) {
    Solution solution = trial.solution();
    Map<String, Double> values = ShownValues.of(solution.lastIterate(), request.shown());
    if (!solution.isFeasible()) {
      values.replaceAll((name, unproven) -> Double.NaN);
    }
    if (derivatives.isEmpty()) {
      return values;
    }
    // They were asked for by name, so they come before what a screen may cut off.
    Map<String, Double> all =
        DerivativeColumns.of(
            derivatives.get(), values.keySet(), trial.scenario().parameters().keySet());
    all.putAll(values);
    return all;
  }
}
