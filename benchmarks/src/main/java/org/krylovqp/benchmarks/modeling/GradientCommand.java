package org.krylovqp.benchmarks.modeling;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.krylovqp.benchmarks.support.Averages;
import org.krylovqp.benchmarks.support.Figures;
import org.krylovqp.benchmarks.support.Output;
import org.krylovqp.modeling.Gradient;
import org.krylovqp.modeling.Model;
import org.krylovqp.modeling.NumberArray;
import org.krylovqp.modeling.ParameterArray;
import org.krylovqp.modeling.Solution;
import org.krylovqp.solver.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What a gradient costs beside the solve before it. As in a loop that tunes them, the parameters
 * have been set, and the model is compiled. Nothing else is kept: each solve starts cold, and each
 * gradient scales, orders and factors its own matrix.
 */
@Command(
    name = "gradient",
    description =
        "Times the gradient of a loss for a Lasso and a controller, against a cold solve.")
public final class GradientCommand implements Callable<Integer> {
  private static final double NANOS_PER_MILLI = 1e6;
  private static final double NANOS_PER_SECOND = 1e9;
  private static final double STEP = 1e-6;
  private static final double EPS = 1e-10;

  @Option(names = "--features", description = "Of the Lasso. Default: ${DEFAULT-VALUE}.")
  private int features = 1000;

  @Option(names = "--horizon", description = "Of the controller. Default: ${DEFAULT-VALUE}.")
  private int horizon = 30;

  @Option(names = "--seconds", description = "The time for each. Default: ${DEFAULT-VALUE}.")
  private double seconds = 8;

  @Mixin private Output output = new Output();

  @Override
  public Integer call() throws IOException {
    if (features < 1 || horizon < 1) {
      throw new IllegalArgumentException("--features and --horizon must be at least 1");
    }
    Figures figures = new Figures().row();
    double lasso = measure("lasso", () -> Tuning.lasso(features), figures);
    double controller = measure("controller", () -> Tuning.controller(horizon), figures);
    output.print(figures.put("cost_over_solve", Math.max(lasso, controller)));
    return 0;
  }

  /** Solves and gradients take turns. The first half of them warms the JVM up. */
  private double measure(String name, Supplier<Tuning> build, Figures figures) {
    output.progress("timing the " + name);
    Tuning tuning = build.get();
    Model model = tuning.model();
    model.parameters().values().forEach(parameter -> parameter.set(parameter.value()));
    model.compile();
    List<Long> solves = new ArrayList<>();
    List<Long> gradients = new ArrayList<>();
    Gradient gradient;
    long began = System.nanoTime();
    do {
      model.coldStart();
      long start = System.nanoTime();
      Solution solution = model.solve();
      long solved = System.nanoTime();
      gradient = solution.gradient(tuning.loss());
      gradients.add(System.nanoTime() - solved);
      solves.add(solved - start);
    } while (System.nanoTime() - began < seconds * NANOS_PER_SECOND);
    double ratio = laterMedian(gradients) / laterMedian(solves);
    figures
        .put(name + "_parameters", gradient.entries().size())
        .put(name + "_solve_ms", laterMedian(solves) / NANOS_PER_MILLI)
        .put(name + "_gradient_ms", laterMedian(gradients) / NANOS_PER_MILLI)
        .put(name + "_cost_over_solve", ratio)
        .put(name + "_build_and_solve_ms", buildAndSolve(build) / NANOS_PER_MILLI)
        .put(name + "_error", error(tuning, gradient));
    return ratio;
  }

  /** The time that a solve takes if the model is built and compiled anew for it. */
  private double buildAndSolve(Supplier<Tuning> build) {
    List<Long> times = new ArrayList<>();
    long began = System.nanoTime();
    do {
      long start = System.nanoTime();
      build.get().model().solve();
      times.add(System.nanoTime() - start);
    } while (System.nanoTime() - began < seconds * NANOS_PER_SECOND / 2);
    return laterMedian(times);
  }

  /** How far the slope along a random direction is from a central difference, as a share. */
  private static double error(Tuning tuning, Gradient gradient) {
    Map<String, ParameterArray> parameters = tuning.model().parameters();
    List<NumberArray> values = parameters.values().stream().map(ParameterArray::value).toList();
    double rise = 0;
    double predicted = 0;
    for (int side = -1; side <= 1; side += 2) {
      Random random = new Random(1);
      int next = 0;
      for (ParameterArray parameter : parameters.values()) {
        double[] moved = values.get(next++).toArray();
        double[] slopes = gradient.get(parameter).toArray();
        for (int k = 0; k < moved.length; k++) {
          double step = STEP * random.nextGaussian() * (1 + Math.abs(moved[k]));
          moved[k] += side * step;
          predicted += slopes[k] * step;
        }
        parameter.set(NumberArray.of(parameter.axes(), moved));
      }
      rise += side * tuning.model().solve(Settings.defaults().withEps(EPS)).value(tuning.loss());
    }
    return Math.abs(rise / predicted - 1);
  }

  private static double laterMedian(List<Long> nanos) {
    return Averages.median(nanos.stream().skip(nanos.size() / 2).mapToDouble(each -> each));
  }
}
