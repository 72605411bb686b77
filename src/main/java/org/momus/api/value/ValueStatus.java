package org.momus.api.value;

import java.util.Locale;

/** Whether a value could be given. */
public enum ValueStatus {
  /** The value is given, right to one unit in its last place. */
  KNOWN,
  /** The value does not exist. */
  UNDEFINED,
  /** The value may exist, but could not be given to the digits asked. */
  UNDECIDED;

  /** The name in output, such as {@code undefined}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
