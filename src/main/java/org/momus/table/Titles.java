package org.momus.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.momus.sheet.Notes;
import org.momus.sheet.Row;
import org.momus.sheet.Sheet;

/** What the captions and section titles met so far say about the rows below them. */
final class Titles {
  /** A longer line that mentions "n = 5" is prose about some example, not a section title. */
  private static final int LONGEST_TITLE_WORDS = 10;

  private static final String CONTINUED = "(?is).*\\bcont(?:inued|d|\\.).*";

  private final Sheet sheet;
  private final Notes notes;
  private final List<Row> printed = new ArrayList<>();
  private Map<String, String> caption = Map.of();
  private Map<String, String> section = Map.of();
  private int passage;
  private String title = "";
  private boolean sawData;

  Titles(Sheet sheet, Notes notes) {
    this.sheet = sheet;
    this.notes = notes;
  }

  /** The rows of text that belong to the printed table. */
  List<Row> printed() {
    return printed;
  }

  Block.DataRow over(Row row) {
    sawData = true;
    return new Block.DataRow(row, caption, section, passage, title);
  }

  void startPage() {
    caption = Map.of();
    section = Map.of();
    title = "";
    passage++;
  }

  /** Marks something between rows that was not understood, and may have changed their meaning. */
  void interrupt() {
    passage++;
  }

  /** Header lines replace what earlier titles said about their keys. */
  void giveWayTo(Collection<String> keys) {
    section = new LinkedHashMap<>(section);
    section.keySet().removeAll(keys);
    if (sawData && keys.stream().anyMatch(Names.QUANTITY::equalsIgnoreCase)) {
      title = "";
    }
  }

  /**
   * Takes a row of text.
   *
   * @param underway whether the table has begun; before that, "Means" is only its name
   */
  void take(Row row, Names names, boolean underway) {
    String text = row.sentence();
    Bindings bindings = Bindings.in(text, names);
    Map<String, String> set =
        new LinkedHashMap<>(bindings.repeated() ? Map.of() : bindings.values());
    Optional<Map<String, String>> quantity =
        !underway ? Optional.empty() : QuantityNames.read(text, names);
    quantity.ifPresent(set::putAll);
    boolean whole = bindings.whole() || quantity.isPresent();
    boolean isCaption =
        RowKinds.isCaption(row) || (row.kind() == Row.Kind.TEXT && sheet.separator() == '&');
    boolean isTitle =
        text.split(" ", -1).length <= LONGEST_TITLE_WORDS + 2 * set.size() && !text.endsWith(".");
    if (!whole) {
      // "when mu = 0 and sigma = 1" speaks of the model, not of a family's own fixed parameters.
      set.keySet()
          .removeIf(
              key ->
                  key.startsWith(Names.PARAMETER)
                      ? !names.open().contains(Names.shown(key))
                      : List.of("r", "s").contains(key));
      boolean remark = row.kind() == Row.Kind.COMMENT && !sheet.format().startsWith("Markdown");
      if (remark || (!isCaption && !isTitle)) {
        set.clear();
      } else if (!text.matches(CONTINUED)) {
        title = text;
      }
      passage++;
    }
    if (isCaption && !text.matches(CONTINUED)) {
      caption = set;
      section = Map.of();
    } else if (!set.isEmpty() && !whole && !sawData) {
      caption = merged(caption, set);
    } else if (!set.isEmpty()) {
      section = merged(section, set);
    }
    if (!set.isEmpty()) {
      notes.add(
          "A title sets "
              + set.keySet().stream().map(Names::shown).collect(Collectors.joining(", "))
              + (isCaption ? ", unless the table says otherwise" : " for the rows below it"),
          row.line());
    } else if (row.kind() != Row.Kind.COMMENT) {
      notes.add("Passed over as text", row.line());
    }
    if (isCaption || !set.isEmpty() || (isTitle && row.hasCells())) {
      printed.add(row);
    }
  }

  private static Map<String, String> merged(Map<String, String> old, Map<String, String> newer) {
    Map<String, String> all = new LinkedHashMap<>(old);
    if (newer.containsKey("n")) {
      // An m or a scheme in an earlier title belonged to that title's n.
      all.keySet().removeAll(old.containsKey("n") ? List.of("m", Names.SCHEME) : List.<String>of());
    }
    all.putAll(newer);
    return all;
  }
}
