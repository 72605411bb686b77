package org.momus.api.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.momus.api.Approximation;

/**
 * A censoring scheme with its value under a criterion.
 *
 * @param scheme the removals
 * @param value the criterion's value
 * @param efficiency the value of Type-II censoring over this one, so that above 1 is better; null
 *     unless both are positive
 */
public record RankedScheme(
    List<Integer> scheme, Approximation value, @Nullable Approximation efficiency) {

  /** Copies the removals. */
  public RankedScheme {
    scheme = List.copyOf(scheme);
  }
}
