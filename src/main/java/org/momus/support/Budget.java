package org.momus.support;

import java.util.Locale;
import org.momus.api.WorkLimitException;

/** Work counted in steps, not seconds, so that every machine stops at the same place. */
public final class Budget {
  private final String work;
  private final long steps;
  private long spent;

  /** A budget for one thread; {@code work} reads like "summing the series". */
  public Budget(String work, long steps) {
    this.work = work;
    this.steps = steps;
  }

  /** Spends steps, and throws {@link WorkLimitException} once too many are spent. */
  public void spend(long cost) {
    spent += cost;
    if (spent > steps) {
      throw new WorkLimitException(
          String.format(Locale.ROOT, "%s went past its budget of %,d steps", work, steps));
    }
  }

  public long remaining() {
    return Math.max(0, steps - spent);
  }
}
