package org.krylovqp.cli.answer;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.krylovqp.cli.outcome.Advice;
import org.krylovqp.cli.outcome.ConstraintRow;
import org.krylovqp.cli.outcome.Entry;
import org.krylovqp.cli.outcome.Outcome;
import org.krylovqp.cli.outcome.SearchState;
import org.krylovqp.cli.outcome.Sensitivity;
import org.krylovqp.cli.outcome.SolvedModel;
import org.krylovqp.cli.terminal.Screen;
import org.krylovqp.cli.terminal.Style;
import org.krylovqp.cli.terminal.Table;
import org.krylovqp.cli.text.Words;
import org.krylovqp.modeling.Conflict;
import org.krylovqp.modeling.RowOrigin;
import org.krylovqp.solver.Statistics;

/** A solve's outcome for people: one screen whatever the model's size, or what they selected. */
final class Summary {
  /** The lines of a window on a laptop. */
  private static final int HEIGHT = 40;

  private static final int EXPRESSION_LINES = 5;
  private static final int CONSTRAINT_LINES = 8;
  private static final int MATRIX_LINES = 9;
  private static final int BOUND_LINES = 4;

  /** For a conflict or a direction, which is all that its screen holds. */
  private static final int CAUSE_LINES = 28;

  /** A heading, or a closing remark, and the blank line before it. */
  private static final int HEADING_LINES = 2;

  private final SolvedModel solved;
  private final Outcome outcome;
  private final Selection selection;
  private final Screen screen;
  private final int top;
  private boolean abridged;

  Summary(SolvedModel solved, Selection selection, Screen screen) {
    this.solved = solved;
    this.outcome = solved.outcome();
    this.selection = selection;
    this.screen = screen;
    this.top = screen.height();
  }

  void print(String file) {
    Style style =
        outcome.stoppedEarly() ? Style.DOUBTFUL : outcome.hasObjective() ? Style.GOOD : Style.BAD;
    screen.verdict(file, outcome.statusInWords(), style).table(statistics());
    switch (outcome.status()) {
      case OPTIMAL -> printOptimum();
      case INFEASIBLE ->
          outcome.conflict().ifPresentOrElse(this::printConflict, this::printIntegrality);
      case UNBOUNDED -> printDirection();
      case ITERATION_LIMIT, TIME_LIMIT, INTERRUPTED, NUMERICAL_ERROR -> printEarlyStop();
    }
    if (solved.derivatives().isPresent()) {
      new DerivativeTables(solved.derivatives().get(), selection, screen).print();
    }
    if (abridged) {
      screen.line("").note("--show NAME lists one name in full, and --show '*' everything.");
    }
  }

  private Table statistics() {
    Table table = new Table();
    if (outcome.hasObjective()) {
      String objective = Words.number(solved.solution().objective());
      table.add("objective", objective + outcome.whereItStopped());
      table.add("residuals", listed(outcome.residuals(), Words::rough));
    }
    outcome.search().ifPresent(search -> addSearch(table, search));
    Statistics statistics = solved.solution().statistics();
    // Whole milliseconds keep the line within a screen.
    DoubleFunction<String> time = seconds -> Words.time(Math.rint(seconds * 1e3) / 1e3);
    String parts = listed(outcome.seconds(), time);
    return table
        .add("iterations", statistics.iterations() + " (" + statistics.finishedBy() + ")")
        .add("time", time.apply(outcome.totalSeconds()) + " (" + parts + ")");
  }

  private void addSearch(Table table, SearchState search) {
    if (Double.isFinite(search.bestBound())) {
      String gap = search.hasIncumbent() ? " (gap " + search.gapInPercent() + ")" : "";
      table.add("best bound", Words.number(search.bestBound()) + gap);
    }
    table.add("nodes", String.valueOf(search.nodes()));
    if (outcome.solution().isOptimal()
        || (outcome.solution().isFeasible() && !selection.isEmpty())) {
      table.add("duals", "are those with the integers fixed");
    }
  }

  private void printOptimum() {
    if (!selection.isEmpty()) {
      new Listing(solved, selection, screen).print("");
      return;
    }
    Overview overview = new Overview(screen.width());
    Sensitivity sensitivity = solved.sensitivity();
    Table expressions = overview.of(solved.expressions(), EXPRESSION_LINES);
    Table constraints = constraints(sensitivity);
    Table bounds = bounds(sensitivity.bounds());
    // The variables get at least as many lines as the dual matrices.
    int shared = room(expressions, constraints, bounds) - HEADING_LINES;
    Table matrices = overview.of(sensitivity.bindingMatrices(), Math.min(MATRIX_LINES, shared / 2));
    screen
        .table(
            "Variables",
            overview.of(solved.variables(), room(expressions, constraints, matrices, bounds)))
        .table("Expressions", expressions)
        .table("Constraints", constraints)
        .table("Dual matrices", matrices)
        .table("Binding bounds and their reduced costs", bounds);
    abridged |= overview.isAbridged();
  }

  private void printEarlyStop() {
    String caution =
        outcome.whereItStopped()
            + (outcome.solution().isFeasible()
                ? ", which is feasible"
                : ", which is not a solution");
    Table advice = new Table();
    Advice.after(solved).forEach(each -> advice.add(each.action(), each.effect()));
    if (!outcome.hasObjective()) {
      screen.line("").line("No solution has been found yet. There may be none.");
    } else if (selection.isEmpty()) {
      Overview overview = new Overview(screen.width());
      screen.table("Variables" + caution, overview.of(solved.variables(), room(advice)));
      abridged |= overview.isAbridged();
    } else {
      new Listing(solved, selection, screen).print(caution);
    }
    screen.table("What to try next", advice.within(screen.width()));
  }

  private void printIntegrality() {
    screen.line("");
    Advice.onIntegrality(outcome).forEach(screen::line);
  }

  private void printConflict(Conflict conflict) {
    List<RowOrigin> members = conflict.members();
    Table table = new Table();
    for (RowOrigin member : members) {
      if (selection.isEmpty()
          ? hasRoom(table, members.size(), CAUSE_LINES)
          : selection.covers(member.name())) {
        table.add(member.name(), Words.ofMember(member));
      }
    }
    screen
        .table(
            members.size() == 1 ? "No point meets this" : "No point meets all of these at once",
            withRest(table, members.size()))
        .line("")
        .line(Advice.on(conflict));
  }

  private void printDirection() {
    List<Entry> rates = Entry.largestFirst(outcome.direction());
    Table table = new Table();
    for (Entry rate : rates) {
      if (selection.isEmpty()
          ? hasRoom(table, rates.size(), CAUSE_LINES)
          : selection.covers(rate.name())) {
        String way = rate.value() > 0 ? "up" : "down";
        table.add(rate.name(), way + " at rate " + Words.number(Math.abs(rate.value())));
      }
    }
    screen
        .table(
            "The objective improves without end as these variables move",
            withRest(table, rates.size()))
        .line("")
        .line(Advice.onUnbounded());
  }

  /** The lines that are left for the variables beside other tables. */
  private int room(Table... others) {
    int room = HEIGHT - (screen.height() - top) - 2 * HEADING_LINES;
    for (Table other : others) {
      room -= other.size() == 0 ? 0 : HEADING_LINES + other.size();
    }
    return room;
  }

  private Table constraints(Sensitivity sensitivity) {
    List<ConstraintRow> all = sensitivity.ranked();
    List<ConstraintRow> shown = sample(all, ConstraintRow::name, CONSTRAINT_LINES);
    Table table = ConstraintTable.of(shown, screen.width());
    if (shown.size() < all.size()) {
      long binding =
          sensitivity.bindingCount() - shown.stream().filter(row -> row.dual() != 0).count();
      table.note("... and " + (all.size() - shown.size()) + " more, " + binding + " binding");
      abridged = true;
    }
    return table;
  }

  private Table bounds(List<Entry> all) {
    Table table = new Table();
    for (Entry bound : sample(all, Entry::name, BOUND_LINES)) {
      table.add(bound.name(), Words.number(bound.value()));
    }
    return withRest(table, all.size());
  }

  private static <T> List<T> sample(List<T> all, Function<T, String> name, int lines) {
    return Sensitivity.sample(all, name, all.size() <= lines ? lines : lines - 1);
  }

  /** If not all fit, the last line is needed to say so. */
  private static boolean hasRoom(Table table, int all, int lines) {
    return all <= lines || table.size() < lines - 1;
  }

  private Table withRest(Table table, int all) {
    int hidden = all - table.size();
    if (hidden > 0) {
      table.note("... and " + hidden + " more");
      abridged = true;
    }
    return selection.isEmpty() ? table.within(screen.width()) : table;
  }

  private static String listed(Map<String, Double> entries, DoubleFunction<String> words) {
    StringJoiner list = new StringJoiner(", ");
    entries.forEach((name, value) -> list.add(name + " " + words.apply(value)));
    return list.toString();
  }
}
