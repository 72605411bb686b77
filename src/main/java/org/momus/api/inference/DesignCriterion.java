package org.momus.api.inference;

import java.util.Locale;

/** What a censoring scheme should make small. Variances are in units of the squared scale. */
public enum DesignCriterion {
  /** The variance of the best linear unbiased estimator of location, with the scale unknown. */
  VAR_LOCATION,
  /** The variance of that of scale, with the location unknown. */
  VAR_SCALE,
  /** The variance of that of scale, with the location known to be 0. */
  VAR_SCALE_ONLY,
  /** The sum of the variances of location and scale (A-optimality). */
  TRACE,
  /** The determinant of their covariance matrix (D-optimality). */
  DETERMINANT,
  /** The mean time of the last failure. */
  DURATION;

  /** The name on the command line and in output, such as {@code var_scale}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
