package org.krylovqp.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.krylovqp.benchmarks.kernels.KernelsCommand;
import org.krylovqp.benchmarks.methods.ConesCommand;
import org.krylovqp.benchmarks.methods.SchemesCommand;
import org.krylovqp.benchmarks.methods.VerdictsCommand;
import org.krylovqp.benchmarks.modeling.BuildCommand;
import org.krylovqp.benchmarks.modeling.GradientCommand;
import org.krylovqp.benchmarks.modeling.NetworkCommand;
import org.krylovqp.benchmarks.modeling.ResolveCommand;
import org.krylovqp.benchmarks.modeling.ScaleCommand;
import org.krylovqp.benchmarks.paper.PairedCommand;
import org.krylovqp.benchmarks.paper.PaperCommand;
import org.krylovqp.benchmarks.paper.PdhgCommand;
import org.krylovqp.benchmarks.paper.ReproduceCommand;
import org.krylovqp.benchmarks.paper.ShortfallCommand;
import org.krylovqp.benchmarks.paper.StallCommand;
import org.krylovqp.benchmarks.peers.IntegersCommand;
import org.krylovqp.benchmarks.peers.PeersCommand;
import org.krylovqp.benchmarks.reading.ReadCommand;
import org.krylovqp.benchmarks.sweep.SweepCommand;
import org.krylovqp.solver.ProblemTooLargeException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point. A new benchmark is a picocli command, added to the list of subcommands. */
@Command(
    name = "benchmarks/run",
    description = "Measures kqp. Figures go to standard output, and progress to standard error.",
    subcommands = {
      ReproduceCommand.class,
      PaperCommand.class,
      PairedCommand.class,
      StallCommand.class,
      ShortfallCommand.class,
      PdhgCommand.class,
      BuildCommand.class,
      NetworkCommand.class,
      ResolveCommand.class,
      GradientCommand.class,
      VerdictsCommand.class,
      ConesCommand.class,
      SchemesCommand.class,
      PeersCommand.class,
      IntegersCommand.class,
      KernelsCommand.class,
      ScaleCommand.class,
      ReadCommand.class,
      SweepCommand.class,
    })
public final class Benchmarks {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Benchmarks() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  public static CommandLine commandLine() {
    return new CommandLine(new Benchmarks()).setExecutionExceptionHandler(Benchmarks::explain);
  }

  /** Bad input gets a message. Anything else is a fault, and keeps its stack trace. */
  private static int explain(Exception failure, CommandLine command, ParseResult given)
      throws Exception {
    if (failure instanceof IllegalArgumentException
        || failure instanceof ProblemTooLargeException) {
      command.getErr().println(failure.getMessage());
    } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      command.getErr().println("cannot read or write a file: " + failure);
    } else {
      throw failure;
    }
    return ExitCode.USAGE;
  }
}
