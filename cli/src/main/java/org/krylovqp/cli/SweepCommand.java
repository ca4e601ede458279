package org.krylovqp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krylovqp.cli.outcome.ExitCode;
import org.krylovqp.cli.output.JsonLine;
import org.krylovqp.cli.sweep.Request;
import org.krylovqp.cli.sweep.SweepRun;
import org.krylovqp.cli.terminal.Terminal;
import org.krylovqp.grammar.ModelFile;
import org.krylovqp.grammar.QpModel;
import org.krylovqp.grammar.sweep.Scenarios;
import org.krylovqp.grammar.sweep.Sweep;
import org.krylovqp.modeling.Labels;
import org.krylovqp.modeling.ModelException;
import org.krylovqp.modeling.NumberArray;
import org.krylovqp.solver.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kqp sweep}. */
@Command(
    name = "sweep",
    description = "Solves one model for many values of its params, on all cores.",
    footer = {
      "",
      "Examples:",
      "  kqp sweep examples/lasso.qp --vary 'lambda=logspace(1, 4.3, 100)' --report path.html",
      "  kqp sweep examples/mpc.qp --vary 'horizon=[10, 20]' --vary 'start[1]=1..5' --show 'force[0]'",
      "  kqp sweep plan.qp --scenarios cases.csv --output results.csv",
      "",
      ExitCode.HELP,
      "The code is the highest of all scenarios."
    })
final class SweepCommand implements Callable<Integer> {
  /** Standard input for the model, and standard output for the CSV. */
  private static final String STREAM = "-";

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "A .qp model, or - for standard input.")
  private String file = "";

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      description =
          "Give a param, or one entry of it, each of these values in turn: the entries of a vector or a set, or the rows of a matrix. Several make a grid, in which the last changes fastest.")
  private List<String> varied = new ArrayList<>();

  @Option(
      names = "--scenarios",
      paramLabel = "FILE",
      description =
          "A table (CSV, .xlsx or JSON) with a column for each param, and a row for each scenario.")
  private List<String> tables = new ArrayList<>();

  @Option(
      names = "--show",
      paramLabel = "NAME",
      description = "Tabulate and plot only these variables, lets, constraints or entries.")
  private List<String> shown = new ArrayList<>();

  @Option(names = "--csv", description = "Write CSV, and nothing else.")
  private boolean csv;

  @Option(
      names = "--json",
      description = "Write a line of JSON for each scenario, and nothing else.")
  private boolean json;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Write the results as CSV, or as a workbook if FILE ends in .xlsx, in place of the table.")
  private @Nullable String output;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page that plots the objective and the variables along the sweep.")
  private @Nullable String report;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Solve on this many threads. The results do not depend on it. Default: one for each core.")
  private @Nullable Integer threads;

  @Option(
      names = "--chunk",
      paramLabel = "N",
      description =
          "Give a thread this many scenarios at a time. Each but the first starts from the solution before it. Default: 32.")
  private @Nullable Integer chunk;

  @Mixin private ParameterOptions parameters = new ParameterOptions();

  @Mixin private DerivativeOptions derivatives = new DerivativeOptions();
  @Mixin private SolverOptions options = new SolverOptions();

  SweepCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (STREAM.equals(output)) {
      csv = true;
      output = null;
    }
    Settings settings;
    try {
      requireUsable();
      settings = options.settings(terminal);
    } catch (IllegalArgumentException usage) {
      terminal.printError("kqp sweep: " + usage.getMessage() + ".");
      return ExitCode.BAD_INPUT;
    }
    return Failures.attempt(FileCommand.nameOf(file), () -> sweep(settings), this::refuse);
  }

  private int sweep(Settings settings) {
    ModelFile loaded =
        file.equals(STREAM)
            ? ModelFile.read(FileCommand.nameOf(file), terminal.in())
            : ModelFile.load(Path.of(file));
    QpModel model =
        loaded
            .qpModel()
            .orElseThrow(
                () -> new ModelException(file + " has no params to vary: only .qp models do."));
    parameters.applyTo(loaded, file);
    Sweep sweep = Sweep.of(model).withSettings(settings);
    sweep = threads == null ? sweep : sweep.withThreads(threads);
    sweep = chunk == null ? sweep : sweep.withChunkSize(chunk);
    Scenarios scenarios = scenarios(model, sweep);
    return new SweepRun(terminal, request(model, scenarios)).run(sweep, scenarios);
  }

  private void requireUsable() {
    if (varied.isEmpty() && tables.isEmpty()) {
      throw new IllegalArgumentException(
          "there is nothing to vary. Give --vary NAME=VALUES or --scenarios FILE.csv");
    }
    if (csv && json) {
      throw new IllegalArgumentException(
          "--csv and --json both write to standard output. For both, use --json with --output");
    }
    if (STREAM.equals(report)) {
      throw new IllegalArgumentException("the rows take standard output, so --report needs a file");
    }
    if ((threads != null && threads < 1) || (chunk != null && chunk < 1)) {
      throw new IllegalArgumentException("--threads and --chunk must be at least 1");
    }
    for (String option : varied) {
      if (option.indexOf('=') < 1) {
        throw new IllegalArgumentException(
            "--vary takes NAME=VALUES, as in 'lambda=[1, 2]', but got '" + option + "'");
      }
    }
  }

  private Scenarios scenarios(QpModel model, Sweep sweep) {
    List<Scenarios> factors = new ArrayList<>();
    tables.forEach(table -> factors.add(Scenarios.read(Path.of(table), model)));
    for (String option : varied) {
      int equals = option.indexOf('=');
      String name = option.substring(0, equals).strip();
      sweep.requireParameters(List.of(name));
      String values = option.substring(equals + 1);
      List<String> texts = model.texts("values of " + name, values);
      Scenarios factor =
          texts.isEmpty()
              ? Scenarios.vary(name, valuesOf(name, values, model))
              : Scenarios.varyText(name, texts);
      if (factor.count() == 0) {
        throw new ModelException("'" + name + "' has no values: " + values.strip() + " is empty.");
      }
      factors.add(factor);
    }
    Scenarios all = factors.stream().reduce(Scenarios::times).orElseThrow();
    sweep.requireParameters(all.names());
    for (String name : all.names()) {
      if (parameters.replacements().containsKey(name)) {
        throw new ModelException("'" + name + "' is both varied and set for all. Keep one.");
      }
    }
    return all;
  }

  /** As elsewhere in the language, a table of one column may stand for a vector. */
  private static NumberArray valuesOf(String name, String expression, QpModel model) {
    NumberArray values = model.evaluate("values of " + name, expression);
    List<Labels> axes = values.axes();
    return axes.size() == 2 && axes.get(1).size() == 1 && !holdsArray(name, model)
        ? NumberArray.of(axes.subList(0, 1), values.toArray())
        : values;
  }

  private static boolean holdsArray(String name, QpModel model) {
    try {
      return !model.evaluate(name, name).axes().isEmpty();
    } catch (ModelException noValue) {
      return false;
    }
  }

  private Request request(QpModel model, Scenarios scenarios) {
    return new Request(
        file,
        FileCommand.nameOf(file),
        json ? Request.Format.JSON : csv ? Request.Format.CSV : Request.Format.TABLE,
        shown,
        derivatives.request(),
        Optional.ofNullable(output).map(Path::of),
        Optional.ofNullable(report).map(Path::of),
        parameters.replacements(),
        () ->
            Stream.concat(
                    model.filesRead().stream(),
                    Stream.concat(
                            Stream.of(file.equals(STREAM) ? "/dev/stdin" : file), tables.stream())
                        .map(Path::of))
                .toList(),
        scenarios.warnings());
  }

  private int refuse(String message) {
    if (json) {
      JsonLine.print(terminal.out(), JsonLine.error(file, message));
    } else {
      terminal.printError(message);
    }
    return ExitCode.BAD_INPUT;
  }
}
