package org.momus.api.inference;

import java.util.Locale;

/** How parameters are estimated. */
public enum Estimator {
  /** Maximum likelihood, for any distribution. */
  ML,
  /** Maximum likelihood with the penalty x(1) - eta, for the exponential; it is unbiased. */
  PML,
  /** The posterior mean under an inverse gamma prior on the scale, for the exponential. */
  BAYES;

  /** The name as commands and tables spell it, such as {@code ml}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
