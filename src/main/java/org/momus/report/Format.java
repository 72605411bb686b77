package org.momus.report;

/** The forms in which a command can write its result. */
public enum Format {
  TEXT,
  JSON,
  CSV,
  LATEX,
  MARKDOWN
}
