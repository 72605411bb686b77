package org.momus.study.simulation;

/** A closed interval, whose ends may be infinite. */
record Range(double low, double high) {
  static Range around(double centre, double reach) {
    return new Range(centre - reach, centre + reach);
  }

  boolean meets(Range other) {
    return low <= other.high && other.low <= high;
  }

  Range hull(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  Range shift(double by) {
    return new Range(low + by, high + by);
  }
}
