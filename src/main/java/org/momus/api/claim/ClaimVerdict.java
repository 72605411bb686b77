package org.momus.api.claim;

import java.util.Locale;

/** The outcome of checking one claim. */
public enum ClaimVerdict {
  /** Shown symbolically for everything that the claim allows, and confirmed numerically. */
  PROVED,
  /** True on every case tried. */
  HOLDS,
  /** False on a case within its range. */
  REFUTED,
  /** A subscript contradicts its scheme, or no case is admissible. */
  MALFORMED,
  /** Neither confirmed nor refuted. */
  UNDECIDED;

  /** The word that reports use, such as "refuted". */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the claim is refuted or malformed. */
  public boolean isFault() {
    return this == REFUTED || this == MALFORMED;
  }
}
