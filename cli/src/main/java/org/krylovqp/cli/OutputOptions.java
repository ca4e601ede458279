package org.krylovqp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.krylovqp.cli.outcome.History;
import org.krylovqp.cli.outcome.SolvedModel;
import org.krylovqp.cli.output.CsvTable;
import org.krylovqp.cli.output.Destinations;
import org.krylovqp.cli.output.SolutionCsv;
import org.krylovqp.cli.output.SolutionTable;
import org.krylovqp.cli.output.SolutionWorkbook;
import org.krylovqp.cli.report.Report;
import org.krylovqp.cli.report.ReportInput;
import org.krylovqp.cli.terminal.Terminal;
import org.krylovqp.grammar.output.WholeFile;
import org.krylovqp.modeling.ModelException;
import picocli.CommandLine.Option;

/** The options that name a solve's files, and what has been gathered for those files so far. */
final class OutputOptions {
  private static final String STANDARD_OUTPUT = "-";

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Write values, duals and slacks as CSV, or as a workbook if FILE ends in .xlsx. The name - is standard output.")
  private @Nullable String tableFile;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page with the model, the verdict and plots.")
  private @Nullable String reportFile;

  private @Nullable SolutionTable table;
  private @Nullable Report report;
  private boolean hasAnswer;

  /** Refuses what could not be written, and gets ready to gather. */
  void open(Collection<Path> inputs, boolean json) {
    boolean both = STANDARD_OUTPUT.equals(tableFile) && STANDARD_OUTPUT.equals(reportFile);
    if (both || (json && takesStandardOutput())) {
      throw new ModelException(
          "only one of --json, --output and --report can have standard output. Name a file.");
    }
    requireUsable(inputs);
    table = tableFile == null ? null : new SolutionTable();
    report = reportFile == null ? null : new Report();
  }

  boolean isWanted() {
    return tableFile != null || reportFile != null;
  }

  boolean wantsReport() {
    return reportFile != null;
  }

  boolean takesStandardOutput() {
    return STANDARD_OUTPUT.equals(tableFile) || STANDARD_OUTPUT.equals(reportFile);
  }

  boolean hasAnswer() {
    return hasAnswer;
  }

  void requireUsable(Collection<Path> inputs) {
    List<Path> targets = new ArrayList<>();
    for (String file : new String[] {tableFile, reportFile}) {
      if (file != null && !file.equals(STANDARD_OUTPUT)) {
        targets.add(Path.of(file));
      }
    }
    Destinations.requireUsable(targets, inputs);
  }

  void add(
      LoadedFile loaded, Map<String, String> replacements, SolvedModel solved, History history) {
    if (table != null) {
      table.add(loaded.name(), solved);
    }
    if (report != null) {
      report.add(
          new ReportInput(
              FileCommand.nameOf(loaded.name()),
              loaded.source().qpModel(),
              replacements,
              solved,
              history,
              loaded.warnings().add(solved.warnings()).texts()));
    }
    hasAnswer = true;
  }

  void addError(String file, String message) {
    if (table != null) {
      table.addError(file);
    }
    if (report != null) {
      report.addError(FileCommand.nameOf(file), message);
    }
  }

  /** Writes the files, unless no model was solved: then those of an earlier run are left alone. */
  void write(Collection<Path> inputs, Terminal terminal) {
    if (!hasAnswer) {
      return;
    }
    requireUsable(inputs);
    if (tableFile != null && table != null) {
      writeTable(tableFile, table, inputs, terminal);
    }
    if (reportFile != null && report != null) {
      writePage(reportFile, report.page(), inputs, terminal);
    }
  }

  private static void writeTable(
      String file, SolutionTable table, Collection<Path> inputs, Terminal terminal) {
    if (file.equals(STANDARD_OUTPUT)) {
      terminal.emit(CsvTable.text(csv -> SolutionCsv.write(table, csv)));
    } else if (Destinations.isWorkbook(Path.of(file))) {
      WholeFile.write(Path.of(file), inputs, bytes -> SolutionWorkbook.write(table, bytes));
    } else {
      WholeFile.write(
          Path.of(file),
          inputs,
          bytes -> {
            try (CsvTable csv = new CsvTable(bytes)) {
              SolutionCsv.write(table, csv);
            }
          });
    }
  }

  private static void writePage(
      String file, String text, Collection<Path> inputs, Terminal terminal) {
    if (file.equals(STANDARD_OUTPUT)) {
      terminal.emit(text);
    } else {
      WholeFile.write(Path.of(file), inputs, bytes -> bytes.write(text.getBytes(UTF_8)));
    }
  }
}
