package org.momus.sheet;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * A progressively censored sample as a file gives it, in the file's order.
 *
 * @param keys the header lines, by lower-case name
 * @param reading how the file was read, a sentence each
 */
public record DataFile(
    String name, List<Failure> failures, Map<String, String> keys, List<String> reading) {
  /** A failure, and the number of units withdrawn at it. */
  public record Failure(int line, BigDecimal time, int removed) {}

  public DataFile {
    failures = List.copyOf(failures);
    keys = Map.copyOf(keys);
    reading = List.copyOf(reading);
  }
}
