package org.momus.api;

import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The life test or tests to compute for, as a user writes them.
 *
 * <p>The texts and sizes are checked, and refused with an {@link InputException}, when the spec is
 * used.
 */
public sealed interface SampleSpec {

  /**
   * One progressive Type-II censoring scheme.
   *
   * @param removals in any notation, such as {@code 1,2,1} or {@code (14,0^{*5})}
   * @param n the number of units, if stated; it must fit, and it settles an ambiguous notation
   * @param m the number of failures, if stated; likewise
   */
  record OneScheme(String removals, @Nullable Integer n, @Nullable Integer m)
      implements SampleSpec {
    /** Refuses null removals. */
    public OneScheme {
      Objects.requireNonNull(removals, "removals");
    }
  }

  /**
   * Type-II right censoring, which is a complete sample where {@code m} equals {@code n}.
   *
   * @param n the number of units
   * @param m the number of failures observed
   */
  record RightCensored(int n, int m) implements SampleSpec {}

  /**
   * Every scheme of a size.
   *
   * @param n the number of units
   * @param m the number of failures; null for each of 1 to {@code n}
   */
  record AllSchemes(int n, @Nullable Integer m) implements SampleSpec {}

  /**
   * Generalized order statistics.
   *
   * @param gammas positive rationals, such as {@code 5,3,3,1/2}
   */
  record Generalized(String gammas) implements SampleSpec {
    /** Refuses null gammas. */
    public Generalized {
      Objects.requireNonNull(gammas, "gammas");
    }
  }

  /**
   * Upper record values: generalized order statistics whose gammas are all 1.
   *
   * @param count the number of records
   */
  record Records(int count) implements SampleSpec {}

  /** The scheme that removes {@code removals[i]} units at failure i + 1. */
  static SampleSpec scheme(int... removals) {
    StringJoiner text = new StringJoiner(",");
    for (int removal : removals) {
      text.add(Integer.toString(removal));
    }
    return scheme(text.toString());
  }

  /** A scheme in any notation, such as {@code c(9, rep(0, 10))}. */
  static SampleSpec scheme(String removals) {
    return new OneScheme(removals, null, null);
  }

  /** The ordinary order statistics of {@code n} units. */
  static SampleSpec complete(int n) {
    return new RightCensored(n, n);
  }

  /** The first {@code m} failures of {@code n} units. */
  static SampleSpec rightCensored(int n, int m) {
    return new RightCensored(n, m);
  }

  /** Every scheme of {@code n} units. */
  static SampleSpec allSchemes(int n) {
    return new AllSchemes(n, null);
  }

  /** Every scheme of {@code n} units and {@code m} failures. */
  static SampleSpec allSchemes(int n, int m) {
    return new AllSchemes(n, m);
  }

  /** Generalized order statistics with gammas such as {@code 5,3,3,1/2}. */
  static SampleSpec gammas(String gammas) {
    return new Generalized(gammas);
  }

  /** The first {@code count} upper records. */
  static SampleSpec records(int count) {
    return new Records(count);
  }
}
