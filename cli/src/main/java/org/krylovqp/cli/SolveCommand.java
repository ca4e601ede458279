package org.krylovqp.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.krylovqp.cli.answer.Answer;
import org.krylovqp.cli.answer.Selection;
import org.krylovqp.cli.answer.SolveAnswer;
import org.krylovqp.cli.outcome.DerivativeRequest;
import org.krylovqp.cli.outcome.Derivatives;
import org.krylovqp.cli.outcome.ExitCode;
import org.krylovqp.cli.outcome.History;
import org.krylovqp.cli.outcome.Outcome;
import org.krylovqp.cli.outcome.SolvedModel;
import org.krylovqp.cli.terminal.IterationLog;
import org.krylovqp.cli.terminal.Terminal;
import org.krylovqp.modeling.Model;
import org.krylovqp.solver.ProgressListener;
import org.krylovqp.solver.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kqp solve}. */
@Command(
    name = "solve",
    description =
        "Solves each model. Ctrl-C stops early, and gives the last iterate, or the best solution with integers.",
    footer = {
      "",
      "Examples:",
      "  kqp solve examples/lasso.qp --set lambda=5000",
      "  kqp solve examples/mpc.qp --show state --show speed",
      "  kqp solve examples/portfolio.qp --output weights.csv --report portfolio.html",
      "  kqp solve examples/lasso.qp --derivative lambda",
      "  kqp solve plan.mps.gz other.lp --json --time-limit 10",
      "  echo 'var x >= 2; minimize x^2' | kqp solve -",
      "",
      ExitCode.HELP
    })
final class SolveCommand extends FileCommand {
  private static final String NAME = "kqp solve";

  @Option(
      names = "--show",
      paramLabel = "NAME",
      description = "List a variable, let, constraint or param in full. * stands for any text.")
  private List<String> shown = new ArrayList<>();

  @Mixin private DerivativeOptions derivatives = new DerivativeOptions();

  @Mixin private OutputOptions outputs = new OutputOptions();

  @Option(names = "--verbose", description = "Log the iterations on standard error.")
  private boolean verbose;

  @Mixin private SolverOptions options = new SolverOptions();

  private Settings settings = Settings.defaults();

  SolveCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    try {
      settings = options.settings(terminal);
    } catch (IllegalArgumentException outOfRange) {
      return printError(NAME + ": " + outOfRange.getMessage() + ".");
    }
    if (!shown.isEmpty() && (json || outputs.takesStandardOutput())) {
      terminal.warn("--show has no effect where there is no summary.");
      shown.clear();
    }
    if (outputs.takesStandardOutput()
        && !outputs.wantsReport()
        && derivatives.request().isPresent()) {
      return printError(NAME + ": the table of --output has no derivatives. Use --json for them.");
    }
    if (!outputs.isWanted()) {
      return super.call();
    }
    if (attempt(() -> outputs.open(inputs(), json)) != ExitCode.SUCCESS) {
      return ExitCode.BAD_INPUT;
    }
    int code = super.call();
    terminal.interruption().beginAnswering();
    return Math.max(code, attempt(() -> outputs.write(inputs(), terminal)));
  }

  @Override
  Answer answer(LoadedFile loaded) {
    if (outputs.isWanted()) {
      // Only now is it known which data files the model reads.
      outputs.requireUsable(inputs());
    }
    Model model = loaded.model();
    long start = System.nanoTime();
    Selection selection = new Selection(shown);
    selection.requireKnownTo(model);
    Optional<DerivativeRequest> request = derivatives.request();
    if (request.isPresent()) {
      request.get().requireKnownTo(model);
    }
    List<ProgressListener> observers = new ArrayList<>();
    IterationLog log = verbose ? new IterationLog(terminal, model.compile()) : null;
    if (log != null) {
      observers.add(log);
    }
    History history = new History();
    if (outputs.wantsReport()) {
      observers.add(history);
    }
    double compiling = (System.nanoTime() - start) * SECONDS_PER_NANO;
    Outcome outcome =
        new SolveMonitor(terminal, settings, observers).solve(model, loaded.readSeconds());
    if (log != null) {
      log.finish();
    }
    Optional<Derivatives> found =
        request.isPresent() ? Optional.of(request.get().answer(outcome)) : Optional.empty();
    SolvedModel solved =
        new SolvedModel(model, settings, outcome.plusCompileSeconds(compiling), found);
    if (outputs.isWanted()) {
      outputs.add(loaded, parameters.replacements(), solved, history);
    }
    return new SolveAnswer(solved, selection);
  }

  @Override
  boolean holdsAnswers() {
    return outputs.hasAnswer();
  }

  @Override
  void show(Answer answer, String file) {
    if (!outputs.takesStandardOutput()) {
      super.show(answer, file);
    }
  }

  @Override
  int refuse(String file, String message) {
    outputs.addError(file, message);
    return super.refuse(file, message);
  }

  private int attempt(Runnable work) {
    return Failures.attempt(
        NAME,
        () -> {
          work.run();
          return ExitCode.SUCCESS;
        },
        this::printError);
  }

  private int printError(String message) {
    terminal.printError(message);
    return ExitCode.BAD_INPUT;
  }
}
