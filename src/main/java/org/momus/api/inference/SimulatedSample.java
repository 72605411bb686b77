package org.momus.api.inference;

import java.util.List;
import org.momus.api.LifeTest;

/**
 * One simulated life test.
 *
 * @param replication its number, from 1
 * @param scheme the removals; empty for generalized order statistics and records
 * @param times the failure times, in order
 */
public record SimulatedSample(int replication, List<Integer> scheme, List<Double> times) {
  /** Copies the lists. */
  public SimulatedSample {
    scheme = List.copyOf(scheme);
    times = List.copyOf(times);
  }

  /** The sample as data to fit. */
  public LifeTest data() {
    return LifeTest.of(
        times.stream().mapToDouble(Double::doubleValue).toArray(),
        scheme.stream().mapToInt(Integer::intValue).toArray());
  }
}
