package org.momus.cli;

import org.momus.report.Format;
import picocli.CommandLine.Option;

/** {@code --format}. */
final class FormatOption {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, csv, latex or markdown.")
  private Format format = Format.TEXT;

  Format value() {
    return format;
  }
}
