package org.momus.report.derive;

/** The forms in which derived recurrences can be written: the usual ones, and a claim file. */
public enum RecurrenceFormat {
  TEXT,
  JSON,
  CSV,
  LATEX,
  MARKDOWN,
  TOML
}
