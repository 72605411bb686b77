package org.momus.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * An observed progressively Type-II censored sample. Times may tie.
 *
 * @param name what messages call the sample, such as its file's name
 * @param failures the failures in the order of time
 * @param reading what was taken for granted or passed over in its file, a sentence each; empty for
 *     a file of just the columns {@code time} and {@code removed}
 */
public record LifeTest(String name, List<Failure> failures, List<String> reading) {
  /**
   * One failure.
   *
   * @param line where messages say it stands: the file's line, or else its position from 1
   * @param time when it happened, taken as exact
   * @param removed the number of surviving units withdrawn at that time
   */
  public record Failure(int line, BigDecimal time, int removed) {}

  /** Refuses an empty sample, times out of order and negative removals. */
  public LifeTest {
    failures = List.copyOf(failures);
    reading = List.copyOf(reading);
    if (failures.isEmpty()) {
      throw new InputException(name + ": there are no failures");
    }
    Failure previous = failures.get(0);
    for (Failure failure : failures) {
      String place = name + ":" + failure.line() + ": ";
      if (failure.removed() < 0) {
        throw new InputException(
            place + "the number removed is " + failure.removed() + "; it must be 0 or more");
      }
      if (failure.time().compareTo(previous.time()) < 0) {
        throw new InputException(
            place
                + "the time "
                + failure.time()
                + " is earlier than the "
                + previous.time()
                + " before it; sort the rows by time, each with its own removals");
      }
      previous = failure;
    }
  }

  /** A sample that comes from no file. */
  public LifeTest(String name, List<Failure> failures) {
    this(name, failures, List.of());
  }

  /** The sample with these times, each read as the decimal it prints as, and these removals. */
  public static LifeTest of(double[] times, int... removals) {
    if (removals.length != 0 && removals.length != times.length) {
      throw new InputException(
          "there are " + times.length + " times but " + removals.length + " removals");
    }
    List<Failure> failures = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      if (!Double.isFinite(times[i])) {
        throw new InputException("data:" + (i + 1) + ": the time is " + times[i]);
      }
      failures.add(
          new Failure(i + 1, BigDecimal.valueOf(times[i]), removals.length == 0 ? 0 : removals[i]));
    }
    return new LifeTest("data", failures);
  }

  /** The censoring scheme. */
  public List<Integer> removals() {
    return failures.stream().map(Failure::removed).toList();
  }
}
