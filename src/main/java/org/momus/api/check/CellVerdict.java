package org.momus.api.check;

import java.util.Locale;

/** The verdict on one printed value, with u one unit in its last place. */
public enum CellVerdict {
  /** Within u/2 of the reference. */
  CORRECT,
  /** Further than u/2 from the reference, and within 3u/2. */
  LAST_DIGIT,
  /** Further than 3u/2 from the reference. */
  WRONG,
  /** The row contradicts itself, or the cell holds no number. */
  MALFORMED,
  /** The moment does not exist. */
  UNDEFINED,
  /** Momus could not tell; the finding says why. */
  UNDECIDED,
  /** A simulated value that its Monte Carlo error explains. */
  PLAUSIBLE,
  /** A simulated value that its Monte Carlo error does not explain. */
  IMPLAUSIBLE;

  /** The verdict as reports spell it, such as {@code last-digit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the verdict makes a check fail. A slip in the last digit does not. */
  public boolean isFault() {
    return this == WRONG || this == MALFORMED || this == UNDEFINED || this == IMPLAUSIBLE;
  }
}
