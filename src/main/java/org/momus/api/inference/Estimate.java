package org.momus.api.inference;

import org.jspecify.annotations.Nullable;
import org.momus.api.Approximation;

/**
 * A fitted parameter, or the fitted survival function or hazard at a time. A part is null where it
 * has no meaning, as a standard error has none on the edge of a parameter's range.
 *
 * @param quantity a parameter's name, {@code survival(t)} or {@code hazard(t)}
 * @param value the estimate
 * @param standardError its standard error, or for the Bayes estimator the posterior's deviation
 * @param lower the lower end of its interval
 * @param upper the upper end of its interval
 * @param bias the estimator's exact bias if the estimates were the truth; for the exponential
 * @param meanSquaredError likewise its exact mean squared error
 */
public record Estimate(
    String quantity,
    Approximation value,
    @Nullable Approximation standardError,
    @Nullable Approximation lower,
    @Nullable Approximation upper,
    @Nullable Approximation bias,
    @Nullable Approximation meanSquaredError) {}
