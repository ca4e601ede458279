package org.krylovqp.cli.report;

import static org.krylovqp.cli.html.Html.tag;

import java.util.ArrayList;
import java.util.List;
import org.krylovqp.cli.html.Html;
import org.krylovqp.cli.html.Page;
import org.krylovqp.cli.outcome.Outcome;
import org.krylovqp.cli.outcome.SolvedModel;
import org.krylovqp.cli.text.Words;
import org.krylovqp.modeling.Solution;

/** One page about any number of solves: an article for each, and an index if there are several. */
public final class Report {
  private final List<Html> articles = new ArrayList<>();
  private final List<List<Object>> index = new ArrayList<>();
  private String title = "";

  public void add(ReportInput input) {
    SolvedModel solved = input.solved();
    Outcome outcome = solved.outcome();
    Html model =
        input
            .source()
            .map(source -> new WrittenModel(input, source.text()).toHtml())
            .orElseGet(() -> new MatrixModel(solved).toHtml());
    add(
        input.file(),
        outcome.statusInWords(),
        outcome.stoppedEarly() ? "doubtful" : outcome.hasObjective() ? "good" : "bad",
        outcome.solution().isFeasible() ? solved.solution().objective() : Double.NaN,
        Html.of(
            Verdict.of(solved),
            Page.warnings(input.warnings()),
            Diagnosis.of(solved),
            answer(input),
            solved
                .derivatives()
                .map(found -> DerivativePlots.of(solved.model(), found))
                .orElse(Html.NOTHING),
            Constraints.of(solved),
            Page.section("Model", model),
            Convergence.of(solved, input.history())));
  }

  public void addError(String file, String message) {
    add(file, "error", "bad", Double.NaN, Page.message(message));
  }

  public String page() {
    if (articles.size() == 1) {
      return Page.of(title, articles);
    }
    String heading = Words.count(articles.size(), "model");
    return Page.of(
        heading,
        tag("h1", heading),
        Page.table(List.of("File", "Status", "Objective"), index),
        articles);
  }

  /** The values, between the fits that they make and their part in the objective. */
  private static Html answer(ReportInput input) {
    SolvedModel solved = input.solved();
    Solution solution = solved.solution();
    Html values = Values.of(solved);
    if (!solution.isFeasible()) {
      return values;
    }
    if (input.source().isEmpty()) {
      return Html.of(values, ObjectiveTerms.of(solution));
    }
    SourceFormulas formulas = new SourceFormulas(input.source().get(), solution);
    return Html.of(
        FitPlots.of(FitSearch.in(formulas)), values, ObjectiveTerms.of(formulas, solution));
  }

  private void add(String file, String status, String tone, double objective, Html body) {
    String id = "model-" + (articles.size() + 1);
    Html heading = tag("h1", file, " ", tag("span", status).styled("verdict " + tone));
    articles.add(tag("article", heading, body).with("id", id));
    index.add(
        List.of(
            tag("a", file).with("href", "#" + id), tag("span", status).styled(tone), objective));
    title = file + ": " + status;
  }
}
