package org.momus.api.claim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A case on which a claim fails.
 *
 * @param scheme the removals R; empty where the claim has no scheme
 * @param values the exact value of every name, such as "7/3": sizes and positions first, then
 *     orders, then parameters
 * @param left the left side as a decimal, right in every digit; null in a malformed claim
 * @param right the right side, likewise
 */
public record Counterexample(
    List<Integer> scheme,
    Map<String, String> values,
    @Nullable String left,
    @Nullable String right) {
  /** Copies the collections, keeping their order. */
  public Counterexample {
    scheme = List.copyOf(scheme);
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** The case on one line, such as "R = (1, 0), n = 3, m = 2, k = 7/3". */
  public String describe() {
    List<String> parts = new ArrayList<>();
    if (!scheme.isEmpty()) {
      parts.add(
          scheme.stream().map(String::valueOf).collect(Collectors.joining(", ", "R = (", ")")));
    }
    values.forEach((name, value) -> parts.add(name + " = " + value));
    return String.join(", ", parts);
  }
}
