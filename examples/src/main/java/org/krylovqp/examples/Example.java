package org.krylovqp.examples;

import java.util.Locale;
import java.util.function.Consumer;

/** The catalogue of examples. */
enum Example {
  LASSO(Lasso::run, "Which of ten measurements predict how diabetes progresses?"),
  LASSO_PATH(LassoPath::run, "The Lasso's weights as its penalty falls, with a plot"),
  LASSO_TUNING(
      LassoTuning::run, "Its penalty tuned by gradient steps on held-out rows, with a plot"),
  BEST_SUBSET(BestSubset::run, "The best three of those measurements, beside the Lasso's"),
  HUBER(Huber::run, "A robust regression on the same patients"),
  OUTLIERS(Outliers::run, "Huber against least squares on data with outliers, with a plot"),
  SVM(Svm::run, "A support vector machine that classifies tumours"),
  HOLDOUT(Holdout::run, "Its accuracy on rows that it has not seen, from plain arrays"),
  MPC(Mpc::run, "A predictive controller in a closed loop, with its trajectory"),
  PORTFOLIO(Portfolio::run, "Return against risk and fees, and the price of the budget"),
  FRONTIER(Frontier::run, "The efficient frontier, with a plot"),
  FEW_ASSETS(FewAssets::run, "The best portfolio of at most k assets"),
  VOLATILITY_CAP(VolatilityCap::run, "The best return under a cap on the volatility"),
  SPARSE_LOGISTIC(SparseLogistic::run, "Logistic regression that uses few features of the tumours"),
  NEAREST_CORRELATION(NearestCorrelation::run, "The correlation matrix nearest to estimates"),
  INVERSE_COVARIANCE(InverseCovariance::run, "Which measurements depend on each other directly?"),
  MULTI_COMMODITY(MultiCommodity::run, "Two products that share the roads of a network"),
  TREND_FILTER(TrendFilter::run, "A piecewise linear trend through daily counts, with a plot"),
  INFEASIBLE_PLAN(InfeasiblePlan::run, "A plan that cannot be met, its conflict, and a repair");

  @SuppressWarnings("ImmutableEnumChecker") // a reference to a static method has no state
  private final Consumer<ExampleContext> program;

  private final String summary;

  Example(Consumer<ExampleContext> program, String summary) {
    this.program = program;
    this.summary = summary;
  }

  /** The name on the command line. */
  String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String summary() {
    return summary;
  }

  void run(ExampleContext context) {
    program.accept(context);
  }
}
