package org.momus.api.inference;

import org.jspecify.annotations.Nullable;
import org.momus.api.Approximation;
import org.momus.api.value.ValueStatus;

/**
 * A best linear unbiased estimate or prediction.
 *
 * @param value the estimate or prediction; null unless the status is known
 * @param standardError the root of its mean squared error, at the estimated scale; null likewise
 * @param status whether it could be given
 * @param reason why not, or null
 */
public record LinearValue(
    @Nullable Approximation value,
    @Nullable Approximation standardError,
    ValueStatus status,
    @Nullable String reason) {}
