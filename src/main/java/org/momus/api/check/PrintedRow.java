package org.momus.api.check;

import java.util.List;

/**
 * One row of a table as it was printed. Rows may differ in length.
 *
 * @param line the file's own line, from 1
 * @param kind the part that the row plays
 * @param cells its cells from left to right
 */
public record PrintedRow(int line, Kind kind, List<PrintedCell> cells) {
  /** The part that a row plays. */
  public enum Kind {
    /** A caption, section title or remark, in one cell. */
    TEXT,
    /** Column headings. */
    HEADING,
    /** Keys and values. */
    DATA
  }

  /** Copies the cells. */
  public PrintedRow {
    cells = List.copyOf(cells);
  }
}
