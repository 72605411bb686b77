package org.momus.api.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How estimators fared on simulated samples.
 *
 * @param request what was simulated
 * @param distribution the true distribution, with all its parameters
 * @param runs one for each life test and estimator
 */
public record StudyResult(SimulationRequest request, String distribution, List<Run> runs) {
  /** Copies the runs. */
  public StudyResult {
    runs = List.copyOf(runs);
  }

  /**
   * One estimator on all samples of one life test.
   *
   * @param scheme the removals; empty for generalized order statistics and records
   * @param estimator the estimator
   * @param noMaximum the samples whose likelihood had no finite maximum
   * @param undecided the samples on which the search ended without an answer
   * @param performances over the other samples; none if fewer than two are left
   */
  public record Run(
      List<Integer> scheme,
      Estimator estimator,
      int noMaximum,
      int undecided,
      List<Performance> performances) {
    /** Copies the lists. */
    public Run {
      scheme = List.copyOf(scheme);
      performances = List.copyOf(performances);
    }

    /** The number of fits that gave no estimate. */
    public int failed() {
      return noMaximum + undecided;
    }
  }

  /**
   * The errors in one quantity.
   *
   * @param quantity a parameter's name, {@code survival(t)} or {@code hazard(t)}
   * @param truth its true value
   * @param bias the mean error
   * @param biasError the Monte Carlo standard error of the bias
   * @param meanSquaredError the mean squared error
   * @param meanSquaredErrorError its Monte Carlo standard error
   * @param heavyTailed whether a few samples dominate, so that those errors are themselves unsure
   * @param missing the fits that had a maximum but no finite value of this quantity
   * @param exactBias where it is known
   * @param exactMeanSquaredError where it is known
   * @param bound the Cramer-Rao bound for an unbiased estimator under the scheme, where it applies
   */
  public record Performance(
      String quantity,
      double truth,
      double bias,
      double biasError,
      double meanSquaredError,
      double meanSquaredErrorError,
      boolean heavyTailed,
      int missing,
      @Nullable Double exactBias,
      @Nullable Double exactMeanSquaredError,
      @Nullable Double bound) {}
}
