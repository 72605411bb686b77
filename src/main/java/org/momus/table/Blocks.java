package org.momus.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.momus.api.InputException;
import org.momus.sheet.Cell;
import org.momus.sheet.NoTableException;
import org.momus.sheet.Notes;
import org.momus.sheet.Row;
import org.momus.sheet.Sheet;
import org.momus.support.Limits;

/** Cuts a sheet into blocks, and accounts for every row that belongs to none. */
final class Blocks {
  /** A longer line that mentions "n = 5" is prose about some example, not a section title. */
  private static final int LONGEST_TITLE_WORDS = 10;

  private static final String CONTINUED = "(?is).*\\bcont(?:inued|d|\\.).*";

  private final Sheet sheet;
  private final HeaderKeys headerKeys;
  private final Notes notes;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Row> titles = new ArrayList<>();
  private final List<Row> pendingKeys = new ArrayList<>();
  private final List<Row> pendingHeadings = new ArrayList<>();
  private final List<Row> unheaded = new ArrayList<>();
  private List<Row> headingRows = List.of();
  private HeaderKeys.@Nullable Snapshot header;
  private @Nullable Headings headings;
  private @Nullable Block block;
  private Map<String, String> caption = Map.of();
  private Map<String, String> section = Map.of();
  private int passage;
  private String title = "";

  Blocks(Sheet sheet, HeaderKeys headerKeys, Notes notes) {
    this.sheet = sheet;
    this.headerKeys = headerKeys;
    this.notes = notes;
  }

  /** The rows of text that belong to the printed table: captions and section titles. */
  List<Row> titles() {
    return titles;
  }

  List<Block> read() {
    List<Row> rows = sheet.rows();
    int firstData = 0;
    while (firstData < rows.size() && !hasValues(rows.get(firstData))) {
      firstData++;
    }
    int end = rows.size();
    while (end > firstData && !hasValues(rows.get(end - 1))) {
      end--;
    }
    // The distribution must be known before any heading is read, since it names the parameters.
    headerKeys.take(keysIn(rows.subList(end, rows.size())));
    pendingKeys.addAll(keysIn(rows.subList(0, firstData)));
    String page = "";
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (!row.page().equals(page)) {
        page = row.page();
        startPage();
      }
      if (row.kind() != Row.Kind.KEY) {
        take(row);
      } else if (i >= firstData && i < end) {
        pendingKeys.add(row);
      }
    }
    if (blocks.isEmpty()) {
      throw nothingFound();
    }
    unheaded.forEach(
        row -> notes.add("Numbers under no column headings are not checked", row.line()));
    return blocks;
  }

  private static boolean hasValues(Row row) {
    return row.hasCells() && row.filled().stream().anyMatch(RowKinds::hasFraction);
  }

  private static List<Row> keysIn(List<Row> rows) {
    return rows.stream().filter(row -> row.kind() == Row.Kind.KEY).toList();
  }

  private void startPage() {
    pendingHeadings.clear();
    headingRows = List.of();
    block = null;
    caption = Map.of();
    section = Map.of();
    title = "";
    passage++;
  }

  private Headings headings() {
    if (headings == null || !pendingKeys.isEmpty()) {
      headerKeys.take(pendingKeys);
      header = headerKeys.snapshot();
      headings =
          headings != null && headings.names().equals(header.names())
              ? headings
              : new Headings(header.names());
      section = new LinkedHashMap<>(section);
      pendingKeys.forEach(key -> section.remove(key.keyName()));
      title =
          blocks.isEmpty()
                  || pendingKeys.stream()
                      .noneMatch(key -> key.keyName().equalsIgnoreCase(Names.QUANTITY))
              ? title
              : "";
      pendingKeys.clear();
      block = null;
    }
    return headings;
  }

  private void take(Row row) {
    if (row.kind() == Row.Kind.COMMENT && !row.text().contains("=")) {
      passage++;
      return;
    }
    Headings reader = headings();
    boolean opening = headingRows.isEmpty() && pendingHeadings.isEmpty();
    if (!row.hasCells()
        || RowKinds.isCaption(row)
        || isSectionTitle(row, reader.names(), opening)) {
      takeText(row, reader.names());
    } else if (RowKinds.isHeadings(row, pendingHeadings, opening, reader)) {
      takeHeadings(row, reader);
    } else if (!opening && opensAnotherTable(row, reader)) {
      leaveTable(row);
    } else if (!RowKinds.isData(row, reader)) {
      takeText(row, reader.names());
    } else if (opening) {
      unheaded.add(row);
    } else {
      takeData(row, reader);
    }
  }

  /** A full row of words that name no key: the headings of some other table, or damaged ones. */
  private boolean opensAnotherTable(Row row, Headings reader) {
    int width = headingRows.stream().mapToInt(headings -> headings.filled().size()).max().orElse(0);
    return row.kind() == Row.Kind.FIELDS
        && pendingHeadings.isEmpty()
        && row.filled().size() >= (isMarkedUp() ? 2 : Math.max(3, width))
        && row.filled().stream().allMatch(cell -> RowKinds.isProse(cell.text()))
        && !RowKinds.isData(row, reader);
  }

  /** A document has tables on other matters; in a plain file, the rows below are in doubt. */
  private void leaveTable(Row headings) {
    if (isMarkedUp()) {
      notes.add("Passed over as text", headings.line());
      headingRows = List.of();
      block = null;
    } else {
      pendingHeadings.add(headings);
    }
  }

  private boolean isMarkedUp() {
    return sheet.separator() == '&' || sheet.separator() == '|';
  }

  private boolean isSectionTitle(Row row, Names names, boolean opening) {
    if (row.filled().stream().noneMatch(cell -> cell.text().contains("="))) {
      return !opening
          && row.filled().size() == 1
          && row.filled().get(0).column() == 1
          && QuantityNames.read(row.sentence(), names).isPresent();
    }
    Bindings bindings = Bindings.in(row.sentence(), names);
    return bindings.whole() && !bindings.repeated();
  }

  private void takeHeadings(Row row, Headings reader) {
    boolean restarts =
        !pendingHeadings.isEmpty()
            && (texts(pendingHeadings.get(0)).equals(texts(row))
                || isTitleAfterAll(pendingHeadings.get(0), row, reader));
    if (restarts) {
      Row dropped = pendingHeadings.get(0);
      pendingHeadings.clear();
      if (!texts(dropped).equals(texts(row))) {
        takeText(dropped, reader.names());
      }
    }
    pendingHeadings.add(row);
  }

  /** A line such as "Means" looks like a heading until the row with the first key follows it. */
  private static boolean isTitleAfterAll(Row first, Row next, Headings reader) {
    Cell corner = reader.phrases(next).get(0);
    Heading upper = reader.of(reader.phrases(first).get(0).text());
    return reader.of(corner.text()).is(Heading.Role.KEY)
        && !upper.is(Heading.Role.BLANK)
        && (first.filled().size() == 1
            || upper.is(Heading.Role.KEY)
            || upper.is(Heading.Role.UNKNOWN));
  }

  private static List<String> texts(Row row) {
    return row.cells().stream().map(Cell::text).toList();
  }

  private void takeData(Row row, Headings reader) {
    if (!pendingHeadings.isEmpty()) {
      boolean same =
          pendingHeadings.stream()
              .map(Blocks::texts)
              .toList()
              .equals(headingRows.stream().map(Blocks::texts).toList());
      if (same) {
        notes.add("The headings are repeated", pendingHeadings.get(0).line());
      } else {
        passage++;
      }
      headingRows = List.copyOf(pendingHeadings);
      pendingHeadings.clear();
      block = same ? block : null;
    }
    if (block == null) {
      block = new Block(Objects.requireNonNull(header), reader, headingRows);
      blocks.add(block);
      Limits.require(
          sheet.name() + ": the number of sections with headings or keys of their own so far",
          blocks.size(),
          Limits.TABLE_SECTIONS);
    }
    block.rows().add(new Block.DataRow(row, caption, section, passage, title));
  }

  private void takeText(Row row, Names names) {
    String text = row.sentence();
    Bindings bindings = Bindings.in(text, names);
    Map<String, String> set =
        new LinkedHashMap<>(bindings.repeated() ? Map.of() : bindings.values());
    Optional<Map<String, String>> quantity =
        blocks.isEmpty() && pendingHeadings.isEmpty()
            ? Optional.empty()
            : QuantityNames.read(text, names);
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
    } else if (!set.isEmpty() && !whole && blocks.isEmpty()) {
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
      titles.add(row);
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

  private InputException nothingFound() {
    String advice = "put a line such as 'n,r,value' or 'n,m,scheme,1,2,3' above the numbers";
    if (!pendingHeadings.isEmpty() && !sheet.keys().isEmpty()) {
      return new InputException(
          sheet.place(pendingHeadings.get(0)) + ": no rows of values stand under these headings");
    }
    Optional<Row> numbers = unheaded.stream().filter(Blocks::hasValues).findFirst();
    if (numbers.isPresent()
        && TableDistributions.KEYS.stream().anyMatch(headerKeys.snapshot().keys()::containsKey)) {
      return new InputException(
          sheet.place(numbers.get())
              + ": found no column headings above this row, read as "
              + sheet.format()
              + "; "
              + advice);
    }
    return new NoTableException(
        sheet.name() + ": found no table with column headings and numbers; " + advice);
  }
}
