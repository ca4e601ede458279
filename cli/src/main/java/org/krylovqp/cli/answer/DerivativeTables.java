package org.krylovqp.cli.answer;

import java.util.List;
import java.util.Map;
import org.krylovqp.cli.outcome.Derivatives;
import org.krylovqp.cli.outcome.Entry;
import org.krylovqp.cli.outcome.Sensitivity;
import org.krylovqp.cli.terminal.Screen;
import org.krylovqp.cli.terminal.Table;
import org.krylovqp.cli.text.Words;

/** Lists the largest derivatives, or all those that {@code --show} selects. */
record DerivativeTables(Derivatives derivatives, Selection selection, Screen screen) {
  private static final int LINES = 8;
  private static final int MOST_TABLES = 6;

  void print() {
    Map<String, Derivatives.Rates> forward = derivatives.forward();
    int shown = selection.isEmpty() ? Math.min(MOST_TABLES, forward.size()) : forward.size();
    forward.entrySet().stream()
        .limit(shown)
        .forEach(
            each -> {
              Table table = new Table().add("objective", words(each.getValue().objective()));
              screen.table(
                  "Derivatives with respect to " + each.getKey(),
                  filled(table, each.getValue().byName()));
            });
    if (shown < forward.size()) {
      screen.line("").note("--json has those for " + (forward.size() - shown) + " more entries.");
    }
    derivatives
        .gradients()
        .forEach(
            (name, gradient) -> screen.table("Gradient of " + name, filled(new Table(), gradient)));
  }

  private Table filled(Table table, Map<String, Double> rates) {
    List<String> selected = rates.keySet().stream().filter(this::isSelected).toList();
    if (!selected.isEmpty()) {
      selected.forEach(name -> table.add(name, words(rates.getOrDefault(name, 0.0))));
      return table;
    }
    List<Entry> all = Entry.largestFirst(rates);
    List<Entry> moving = all.stream().filter(entry -> entry.value() != 0).toList();
    List<Entry> shown = all.size() <= LINES ? all : Sensitivity.sample(moving, Entry::name, LINES);
    shown.forEach(entry -> table.add(entry.name(), words(entry.value())));
    if (shown.size() < all.size()) {
      table.note(
          "... and %d more, %d at 0"
              .formatted(all.size() - shown.size(), all.size() - moving.size()));
    }
    return table.within(screen.width());
  }

  private boolean isSelected(String name) {
    boolean isDual = name.endsWith(Derivatives.DUAL);
    return !selection.isEmpty()
        && selection.covers(isDual ? name.substring(0, name.lastIndexOf('.')) : name);
  }

  private static String words(double rate) {
    return Double.isNaN(rate) ? "none" : Words.number(rate);
  }
}
