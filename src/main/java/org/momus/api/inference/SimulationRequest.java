package org.momus.api.inference;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.momus.api.DistributionSpec;
import org.momus.api.SampleSpec;

/**
 * What to simulate and, for a study, what to estimate from each sample.
 *
 * @param distribution the true distribution
 * @param sample the life test or tests
 * @param replications the number of samples of each
 * @param seed the same seed gives the same result, at any number of threads
 * @param estimators the estimators to study
 * @param prior for {@link Estimator#BAYES}, such as {@code alpha=1, beta=1}
 * @param known the parameters that are not estimated
 * @param times exact numbers at which the survival function and the hazard are estimated too
 */
public record SimulationRequest(
    DistributionSpec distribution,
    SampleSpec sample,
    int replications,
    long seed,
    List<Estimator> estimators,
    @Nullable String prior,
    List<String> known,
    List<String> times) {

  /** The seed used unless another is given. */
  public static final long DEFAULT_SEED = 1;

  /** Copies the lists, and refuses nulls. */
  public SimulationRequest {
    Objects.requireNonNull(distribution, "distribution");
    Objects.requireNonNull(sample, "sample");
    estimators = List.copyOf(estimators);
    known = List.copyOf(known);
    times = List.copyOf(times);
  }

  /** Maximum likelihood for every parameter, with the default seed. */
  public static SimulationRequest of(
      DistributionSpec distribution, SampleSpec sample, int replications) {
    return new SimulationRequest(
        distribution,
        sample,
        replications,
        DEFAULT_SEED,
        List.of(Estimator.ML),
        null,
        List.of(),
        List.of());
  }

  /** This request with another seed. */
  public SimulationRequest withSeed(long other) {
    return new SimulationRequest(
        distribution, sample, replications, other, estimators, prior, known, times);
  }

  /** This request with other estimators. */
  public SimulationRequest withEstimators(Estimator... others) {
    return new SimulationRequest(
        distribution, sample, replications, seed, List.of(others), prior, known, times);
  }

  /** This request with a prior for the Bayes estimator. */
  public SimulationRequest withPrior(String given) {
    return new SimulationRequest(
        distribution, sample, replications, seed, estimators, given, known, times);
  }

  /** This request with these parameters known, and so not estimated. */
  public SimulationRequest withKnown(String... names) {
    return new SimulationRequest(
        distribution, sample, replications, seed, estimators, prior, List.of(names), times);
  }

  /** This request with the survival function and the hazard at these times. */
  public SimulationRequest withTimes(String... at) {
    return new SimulationRequest(
        distribution, sample, replications, seed, estimators, prior, known, List.of(at));
  }
}
