package org.momus.api.value;

import java.util.List;

/**
 * The life test that a value belongs to. Exactly one of the two lists is empty.
 *
 * @param scheme the units removed at each failure
 * @param gammas for generalized order statistics, exact fractions such as {@code 1/2}
 */
public record Sample(List<Integer> scheme, List<String> gammas) {
  /** Copies the lists. */
  public Sample {
    if (scheme.isEmpty() == gammas.isEmpty()) {
      throw new IllegalArgumentException("a sample has either a scheme or gammas");
    }
    scheme = List.copyOf(scheme);
    gammas = List.copyOf(gammas);
  }

  /** The number of failures. */
  public int m() {
    return scheme.size() + gammas.size();
  }
}
