package org.krylovqp.cli.answer;

import java.util.List;
import java.util.Map;
import org.krylovqp.cli.outcome.ExitCode;
import org.krylovqp.cli.outcome.SolvedModel;
import org.krylovqp.cli.output.SolutionJson;
import org.krylovqp.cli.terminal.Screen;
import org.krylovqp.cli.text.Words;
import org.krylovqp.modeling.Diagnostic;

/** The outcome of solving one file, and the names that people asked to see. */
public record SolveAnswer(SolvedModel solved, Selection selection) implements Answer {
  @Override
  public String status() {
    return Words.of(solved.outcome().status());
  }

  @Override
  public int exitCode() {
    return ExitCode.of(solved.outcome().status());
  }

  @Override
  public List<Diagnostic> warnings() {
    return solved.warnings();
  }

  @Override
  public void addFields(Map<String, Object> json) {
    SolutionJson.addFields(json, solved.outcome());
    if (solved.derivatives().isPresent()) {
      SolutionJson.addDerivatives(json, solved.derivatives().get());
    }
  }

  @Override
  public void print(Screen screen, String file) {
    new Summary(solved, selection, screen).print(file);
  }
}
