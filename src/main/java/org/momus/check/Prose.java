package org.momus.check;

import java.util.List;
import java.util.regex.Pattern;
import org.momus.api.InputException;
import org.momus.sheet.Row;
import org.momus.sheet.Sheets;

/** Tells a document that happens to lie among the tables from a table that is broken. */
final class Prose {
  private static final Pattern DOCUMENT = Pattern.compile("(?is).*\\.(md|txt|tex)");
  private static final Pattern DECIMAL = Pattern.compile("[-+\u2212]?\\d*+[.,]\\d{2,}+,?");

  private Prose() {}

  /**
   * Whether a text file neither opens with a header line nor has decimals in a fifth of its rows.
   */
  static boolean is(Input input) {
    if (!DOCUMENT.matcher(input.name()).matches()) {
      return false;
    }
    List<Row> rows;
    try {
      rows = Sheets.read(input.name(), input.content().get()).rows();
    } catch (InputException unreadable) {
      return false;
    }
    long numeric =
        rows.stream()
            .filter(
                row ->
                    row.cells().stream().anyMatch(cell -> DECIMAL.matcher(cell.text()).matches()))
            .count();
    return rows.isEmpty() || (!isHeaderLine(rows.get(0)) && 5 * numeric < rows.size());
  }

  /** A Markdown title with a colon in it also reads as a header line, but names no table key. */
  private static boolean isHeaderLine(Row row) {
    return row.kind() == Row.Kind.KEY
        && row.keyName()
            .matches("(?i)source|distribution|cdf|survival|pdf|hazard|quantile|quantity");
  }
}
