package org.momus.cli;

import org.momus.Momus;
import picocli.CommandLine.Option;

/** {@code --digits}. */
final class DigitsOption {
  @Option(
      names = "--digits",
      paramLabel = "D",
      description = "Significant digits (default: " + Momus.DEFAULT_DIGITS + ").")
  private int digits = Momus.DEFAULT_DIGITS;

  int value() {
    return digits;
  }
}
