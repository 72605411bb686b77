package org.momus.api.check;

/**
 * One cell of a table as it was printed.
 *
 * @param text what the cell shows, without markup; empty for a blank
 * @param span how many columns it covers
 * @param finding the index of its finding in {@link TableResult#findings()}, or {@link #NO_FINDING}
 */
public record PrintedCell(String text, int span, int finding) {
  /** Marks a heading, a key or a blank: anything but a checked value. */
  public static final int NO_FINDING = -1;
}
