package org.momus.api.value;

import java.util.List;

/**
 * The values of one request.
 *
 * @param distribution the distribution as it was read, with every parameter
 * @param digits the significant digits of each known value
 * @param values scheme by scheme, in the order of their positions
 * @param notes remarks on the request, such as which schemes lack a position asked for
 */
public record ValueTable(String distribution, int digits, List<Value> values, List<String> notes) {
  /** Copies the lists. */
  public ValueTable {
    values = List.copyOf(values);
    notes = List.copyOf(notes);
  }

  /** Whether every value is given. */
  public boolean isComplete() {
    return values.stream().allMatch(value -> value.status() == ValueStatus.KNOWN);
  }

  /** The number of values on which a cross-check found the routes in conflict. */
  public long conflicts() {
    return values.stream()
        .filter(value -> value.crossCheck() != null && value.crossCheck().conflict())
        .count();
  }
}
