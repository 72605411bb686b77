package org.momus.report;

import java.util.ArrayList;
import java.util.List;

/** A table of plain, unescaped texts under column headings, for a {@link Page} to write. */
public final class Grid {
  /** A column: numbers are aligned on their decimal points, and LaTeX sets them as mathematics. */
  public record Column(String heading, boolean numeric) {}

  private final List<Column> columns;
  private final List<List<String>> rows = new ArrayList<>();

  public Grid(Column... columns) {
    this(List.of(columns));
  }

  public Grid(List<Column> columns) {
    this.columns = List.copyOf(columns);
  }

  public static Column text(String heading) {
    return new Column(heading, false);
  }

  public static Column number(String heading) {
    return new Column(heading, true);
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  public void add(List<String> cells) {
    if (cells.size() != columns.size()) {
      throw new IllegalArgumentException(
          cells.size() + " cells for " + columns.size() + " columns");
    }
    rows.add(List.copyOf(cells));
  }

  List<Column> columns() {
    return columns;
  }

  List<String> headings() {
    List<String> headings = new ArrayList<>();
    for (Column column : columns) {
      headings.add(column.heading());
    }
    return headings;
  }

  List<List<String>> rows() {
    return rows;
  }
}
