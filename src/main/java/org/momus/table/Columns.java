package org.momus.table;

import static org.momus.sheet.Notes.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.momus.api.InputException;
import org.momus.sheet.Cell;
import org.momus.sheet.Notes;
import org.momus.sheet.Row;
import org.momus.sheet.Snippet;
import org.momus.sheet.Values;
import org.momus.support.Suggestions;
import org.momus.table.Heading.Role;

/** Settles what each column of a block holds, from its heading, its content and its neighbours. */
final class Columns {
  private static final int SAMPLED_ROWS = 200;

  private final Block block;
  private final String place;
  private final Notes notes;
  private final List<Column> columns;
  private final List<Row> sample;

  private Columns(Block block, String place, Notes notes) {
    this.block = block;
    this.place = place;
    this.notes = notes;
    this.columns = new ArrayList<>(HeadingStack.fold(block.headingRows(), block.headings(), place));
    this.sample = block.rows().stream().limit(SAMPLED_ROWS).map(Block.DataRow::row).toList();
  }

  static List<Column> of(Block block, String place, Notes notes) {
    Columns reader = new Columns(block, place, notes);
    reader.addUnheadedFirstColumn();
    reader.settleByContent();
    reader.settlePositions();
    reader.joinNeighbours();
    reader.settleUnknowns();
    reader.nameNumbers();
    reader.continueNumbering();
    return reader.inPanels();
  }

  /** R writes row names with no heading, and a pasted matrix has none over its row numbers. */
  private void addUnheadedFirstColumn() {
    boolean named =
        sample.stream()
            .allMatch(
                row ->
                    row.kind() == Row.Kind.WORDS
                        && row.cells().get(0).quoted()
                        && row.cells().size() == columns.size() + 1);
    boolean matrix =
        columns.stream().noneMatch(column -> column.is(Role.KEY) || column.is(Role.BLANK))
            && isPaired()
            && sample.stream()
                .allMatch(row -> row.cells().size() > 1 && Keys.isWhole(row.cells().get(0).text()));
    if (named || matrix) {
      columns.replaceAll(
          old ->
              new Column(
                  old.heading(),
                  old.first() + 1,
                  old.last() + 1,
                  0,
                  false,
                  old.left(),
                  old.right()));
      columns.add(0, new Column(Heading.key("", named ? Names.ROW : "r"), 0, 0, 0, false, 0, 1));
    }
  }

  private List<Cell> content(Column column) {
    List<Cell> cells = new ArrayList<>();
    for (Row row : sample) {
      boolean placed =
          row.kind() == Row.Kind.FIELDS
              || row.cells().size() == columns.get(columns.size() - 1).last() + 1
              || column.first() == 0;
      for (int i = column.first(); placed && i <= column.last() && i < row.cells().size(); i++) {
        if (!row.cells().get(i).isBlank()) {
          cells.add(row.cells().get(i));
        }
      }
    }
    return cells;
  }

  private boolean holdsOnly(Column column, Predicate<String> test) {
    List<Cell> cells = content(column);
    return !cells.isEmpty() && cells.stream().map(Cell::text).allMatch(test);
  }

  private boolean holdsValues(Column column) {
    return content(column).stream().anyMatch(RowKinds::hasFraction);
  }

  private boolean countsRows(Column column) {
    List<Cell> cells = content(column);
    for (int i = 0; i < cells.size(); i++) {
      if (!cells
          .get(i)
          .text()
          .equals(Integer.toString(i + (cells.get(0).text().equals("0") ? 0 : 1)))) {
        return false;
      }
    }
    return cells.size() == sample.size();
  }

  private void settleByContent() {
    Names names = block.names();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      String text = column.heading().text();
      if (!column.is(Role.UNKNOWN) && !column.is(Role.BLANK)) {
        continue;
      }
      if (holdsOnly(
          column,
          cell ->
              QuantityNames.read(cell, names)
                  .filter(keys -> keys.containsKey(Names.QUANTITY))
                  .isPresent())) {
        set(i, Heading.key(text, Names.QUANTITY));
      } else if (holdsOnly(column, cell -> Names.estimator(cell).isPresent())) {
        set(i, Heading.key(text, "estimator"));
      } else if (holdsOnly(column, cell -> QuantityNames.target(cell, names).isPresent())) {
        set(i, Heading.key(text, Names.TARGET));
      } else if (!has(Names.SCHEME)
          && !holdsValues(column)
          && holdsOnly(column, Keys::isSchemeList)) {
        set(i, Heading.key(text, Names.SCHEME));
        notes.add("Column " + name(column) + " is read as the scheme");
      } else if (i == 0 && column.is(Role.BLANK) && holdsOnly(column, Keys::isCount)) {
        boolean rank =
            isPaired()
                ? !has("r") && !has("s") && !has("i")
                : !has("r")
                    && !has("i")
                    && !bindsPosition()
                    && !countsFromZero(column)
                    && !has(Names.SCHEME)
                    && !has("n");
        set(i, Heading.key(text, rank ? "r" : Names.ROW));
      } else if (holdsOnly(column, Columns::isProse)) {
        set(i, column.heading().as(Role.REMARK));
      }
    }
    // "mu" over the last column of a normal table is the symbol for the mean, not the parameter.
    int last = columns.size() - 1;
    Heading closing = columns.get(last).heading();
    if (closing.is(Role.KEY)
        && closing.keys().get(0).startsWith(Names.PARAMETER)
        && count(Role.KEY) == columns.size()) {
      set(last, Heading.of(Role.UNKNOWN, closing.text()));
    }
  }

  private boolean countsFromZero(Column column) {
    return content(column).get(0).text().equals("0");
  }

  static boolean isProse(String text) {
    Cell cell = new Cell(Snippet.of(text), 0, 0, 1, 0, false);
    return !text.isEmpty()
        && Values.in(cell).get(0).kind() == Values.Kind.UNREADABLE
        && (text.chars().filter(Character::isLetter).count()
                > text.chars().filter(Character::isDigit).count() / 2
            || text.matches("\\d+[-/.]\\d+[-/.]\\d+"));
  }

  /** Decides the headings with two meanings: R, i, j and "order". */
  private void settlePositions() {
    boolean listed =
        sample.stream()
            .flatMap(row -> row.cells().stream())
            .anyMatch(
                cell ->
                    Keys.isSchemeList(cell.text())
                        && !RowKinds.hasFraction(cell)
                        && !RowKinds.isNumber(cell));
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      if (column.heading().text().equals("R")
          && column.heading().isKey("r")
          && !has(Names.SCHEME)) {
        boolean otherRank =
            has("i")
                || columns.stream()
                    .anyMatch(
                        other -> other.heading().isKey("r") && !other.heading().text().equals("R"));
        if (listed
            || otherRank
            || content(column).stream().anyMatch(cell -> Keys.isSchemeList(cell.text()))
            || (has("m") && bindsPosition() && !isPaired())) {
          set(i, Heading.key("R", Names.SCHEME));
        }
      }
    }
    boolean single = !isPaired();
    boolean ranked = has("r");
    boolean sized = has("n") || has(Names.SCHEME);
    rename(
        "i",
        column ->
            (ranked && (single || has("s")))
                    || (single && sized && bindsPosition() && countsRows(column))
                ? Names.ROW
                : ranked ? "s" : "r");
    boolean rankedNow = has("r");
    rename("j", column -> rankedNow || (!single && bindsPosition()) ? "s" : "r");
    boolean placed =
        has("r")
            || bindsPosition()
            || ("moment".equals(quantity()) && has(Names.SCHEME) && !has("k"));
    rename("order", column -> placed ? "k" : "r");
    if (!has("r") && !bindsPosition() && QuantityNames.takesPosition(quantity())) {
      rename(
          Names.ROW,
          column -> Names.bare(column.heading().text()).equals("index") ? "r" : Names.ROW);
    }
  }

  private void rename(String key, Function<Column, String> meaning) {
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      if (column.heading().isKey(key)) {
        set(i, Heading.key(column.heading().text(), meaning.apply(column)));
      }
    }
  }

  /** Joins R1, R2, R3 into a scheme, and blank or broken headings to the one that spans them. */
  private void joinNeighbours() {
    boolean ranked = isPaired() ? has("r") && has("s") : has("r");
    List<Column> joined = new ArrayList<>();
    for (Column column : List.copyOf(columns)) {
      Column before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      Column both = before == null ? null : join(before, column, ranked);
      if (both == null) {
        joined.add(column);
      } else {
        joined.set(joined.size() - 1, both);
      }
    }
    columns.clear();
    columns.addAll(joined);
  }

  private @Nullable Column join(Column before, Column next, boolean ranked) {
    Heading left = before.heading();
    Heading right = next.heading();
    if (left.isKey(Names.SCHEME)
        && (right.isKey(Names.SCHEME)
            || (right.is(Role.BLANK) && holdsOnly(next, Keys::isWhole)))) {
      return before.through(next).with(right.is(Role.BLANK) ? left : left.titled("scheme"));
    }
    boolean spaced = block.headingRows().get(0).kind() == Row.Kind.WORDS;
    if (ranked
        && !(spaced && sample.stream().allMatch(row -> row.cells().size() < columns.size()))) {
      return null;
    }
    if (right.is(Role.BLANK)
        && (left.is(Role.BLANK)
            || left.is(Role.UNKNOWN)
            || (left.is(Role.VALUE)
                && left.label() == null
                && !left.bindings().containsKey("r")))) {
      return before.through(next);
    }
    if (left.is(Role.BLANK) && right.is(Role.UNKNOWN)) {
      return before.through(next).with(right);
    }
    boolean tail =
        right.is(Role.VALUE)
            && right.text().contains("=")
            && columns.stream()
                    .filter(other -> other.heading().text().contains("=") && other.is(Role.VALUE))
                    .count()
                == 1;
    boolean keyLike = !spaced && holdsOnly(before, Keys::isCount);
    if (left.is(Role.UNKNOWN) && !keyLike && (right.is(Role.UNKNOWN) || tail)) {
      String text = left.text() + " " + right.text();
      Map<String, String> bindings = Bindings.in(text.replace("= =", "="), block.names()).values();
      return before
          .through(next)
          .with(Heading.of(Role.UNKNOWN, text).under(bindings).under(left.bindings()));
    }
    return null;
  }

  private void settleUnknowns() {
    List<Integer> candidates = new ArrayList<>();
    int lastKey = -1;
    for (int i = 0; i < columns.size(); i++) {
      lastKey = columns.get(i).is(Role.KEY) ? i : lastKey;
    }
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      if (!column.is(Role.UNKNOWN) && !column.is(Role.BLANK)) {
        continue;
      }
      boolean spaced = sample.get(0).kind() == Row.Kind.WORDS;
      if (column.is(Role.BLANK) && content(column).isEmpty()) {
        set(i, column.heading().as(Role.STRAY));
      } else if (i == 0
          && countsRows(column)
          && lastKey > 0
          && suggestion(column).isEmpty()
          && (has("r") || bindsPosition())) {
        set(i, Heading.key(column.heading().text(), Names.ROW));
      } else if (holdsValues(column)
          || (spaced && i > lastKey && !holdsOnly(column, Keys::isCount))) {
        candidates.add(i);
      } else if (content(column).isEmpty() && !spaced) {
        set(i, column.heading().as(Role.STRAY));
      } else {
        throw unknown(column);
      }
    }
    for (int i : candidates) {
      Column column = columns.get(i);
      Set<String> distinct = content(column).stream().map(Cell::text).collect(Collectors.toSet());
      boolean beforeValues =
          columns.stream()
              .skip(i + 1L)
              .anyMatch(later -> later.is(Role.KEY) || later.is(Role.VALUE));
      boolean coarse = distinct.stream().allMatch(text -> text.length() <= 4);
      if (!suggestion(column).isEmpty() || (beforeValues && coarse && !distinct.isEmpty())) {
        throw unknown(column);
      }
    }
    boolean distinguished =
        candidates.stream()
                .map(i -> columns.get(i).bindings())
                .filter(keys -> !keys.isEmpty())
                .distinct()
                .count()
            == candidates.size();
    boolean unclaimed =
        columns.stream()
            .filter(column -> column.is(Role.VALUE))
            .allMatch(
                column ->
                    column.bindings().containsKey(Names.QUANTITY)
                        && !column.bindings().get(Names.QUANTITY).equals(quantity()));
    boolean quantified = quantity() != null || has(Names.QUANTITY) || count(Role.VALUE) == 0;
    if (candidates.size() > 1 && !distinguished && count(Role.VALUE) == 0 && !repeatsKeys()) {
      throw new InputException(
          place
              + ": both "
              + name(columns.get(candidates.get(0)))
              + " and "
              + name(columns.get(candidates.get(1)))
              + " could hold the values; head each with 'value' or its quantity, or put '#' before a heading to leave its column out");
    }
    for (int i : candidates) {
      Column column = columns.get(i);
      boolean taken =
          quantified && (distinguished || (unclaimed && (candidates.size() == 1 || repeatsKeys())));
      set(i, column.heading().as(taken ? Role.VALUE : Role.STRAY));
    }
  }

  private String suggestion(Column column) {
    List<String> known = new ArrayList<>(List.of("scheme", "estimator", "quantity"));
    known.addAll(QuantityNames.MOMENTS);
    known.addAll(block.names().open());
    String text = column.heading().text();
    known.removeIf(
        name ->
            name.length() < 4
                || name.equals(text)
                || name.equals(quantity())
                || Math.abs(name.length() - text.length()) > 1);
    return Suggestions.didYouMean(text, known);
  }

  private InputException unknown(Column column) {
    String hint = suggestion(column);
    List<String> keys = new ArrayList<>(Names.VARIABLES);
    keys.addAll(block.names().open().stream().sorted().toList());
    return new InputException(
        place
            + ": column "
            + name(column)
            + " is neither a key nor a value column"
            + (hint.isEmpty()
                ? "; the keys are "
                    + String.join(", ", keys)
                    + ", and '#' before a heading leaves its column out"
                : hint));
  }

  /** Bare numbers are r, unless r is a key: then they are what else the values need. */
  private void nameNumbers() {
    String name =
        columns.stream()
            .map(column -> column.heading().across())
            .filter(across -> across != null)
            .findFirst()
            .orElse(null);
    for (int i = 0; i < columns.size(); i++) {
      Heading heading = columns.get(i).heading();
      if (heading.label() == null) {
        // In "n=2 3 4", the first heading names the others.
        boolean names =
            heading.is(Role.VALUE)
                && heading.bindings().size() == 1
                && heading.text().contains("=");
        name =
            names && i + 1 < columns.size() && columns.get(i + 1).heading().label() != null
                ? heading.bindings().keySet().iterator().next()
                : name;
        continue;
      }
      String meaning = name == null ? missingKey(heading) : name;
      if (!meaning.equals("r")) {
        notes.add("The numbers in the headings are " + Names.shown(meaning));
      }
      set(i, heading.labelling(meaning));
    }
  }

  private String missingKey(Heading heading) {
    String quantity = heading.bindings().getOrDefault(Names.QUANTITY, quantity());
    Set<String> given = new HashSet<>(block.header().keys().keySet());
    given.addAll(block.rows().get(0).caption().keySet());
    given.addAll(block.rows().get(0).section().keySet());
    given.addAll(heading.bindings().keySet());
    columns.forEach(column -> given.addAll(column.heading().keys()));
    if (!given.contains("r")) {
      return "r";
    }
    List<String> missing = new ArrayList<>();
    if (QuantityNames.takesTwoPositions(quantity) && !given.contains("s")) {
      missing.add("s");
    }
    if (!given.contains("n") && !given.contains(Names.SCHEME)) {
      missing.add("n");
    }
    if (missing.isEmpty() && "moment".equals(quantity) && !given.contains("k")) {
      missing.add("k");
    }
    if (missing.size() == 1) {
      return missing.get(0);
    }
    if (!has("r") && !heading.bindings().containsKey("r")) {
      return "r";
    }
    throw new InputException(
        place
            + ": the heading "
            + quote(heading.text())
            + " would be r, which is a column already; name what it is, as in 's="
            + heading.label()
            + "' or 'n="
            + heading.label()
            + "'");
  }

  /** Headings 1, 2, 3 go on to 4 where a row of fields does. */
  private void continueNumbering() {
    Column last = columns.get(columns.size() - 1);
    String r = last.bindings().getOrDefault("r", "");
    if (!last.heading().text().equals(r)
        || !Keys.isWhole(r)
        || repeatsKeys()
        || count(Role.VALUE) != Long.parseLong(r)) {
      return;
    }
    int width =
        block.rows().stream()
            .map(Block.DataRow::row)
            .filter(row -> row.kind() == Row.Kind.FIELDS)
            .mapToInt(row -> row.cells().size())
            .max()
            .orElse(0);
    for (int field = last.last() + 1; field < width; field++) {
      String next = Long.toString(Long.parseLong(r) + field - last.last());
      columns.add(
          new Column(
              Heading.value("", Map.of("r", next)).under(last.bindings()),
              field,
              field,
              0,
              false,
              0,
              0));
    }
  }

  private List<Column> inPanels() {
    List<Column> result = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    int panel = 0;
    boolean valued = false;
    for (Column column : columns) {
      List<String> keys =
          column.heading().keys().stream().filter(key -> !key.equals(Names.ROW)).toList();
      if (keys.stream().anyMatch(seen::contains)) {
        if (!valued) {
          throw new InputException(
              place
                  + ": two columns give "
                  + Names.shown(keys.get(0))
                  + "; rename "
                  + name(column)
                  + " or put '#' before it");
        }
        panel++;
        valued = false;
        seen.clear();
      }
      seen.addAll(keys);
      valued |= column.is(Role.VALUE);
      result.add(
          new Column(
              column.heading(),
              column.first(),
              column.last(),
              panel,
              isRun(column),
              column.left(),
              column.right()));
    }
    if (count(Role.VALUE) == 0) {
      throw new InputException(
          place
              + ": no column holds values; head one 'value', or with a quantity, or with r as a bare number");
    }
    return result;
  }

  private boolean isRun(Column column) {
    String quantity = column.bindings().getOrDefault(Names.QUANTITY, quantity());
    long needed =
        QuantityNames.takesTwoPositions(quantity)
            ? 2
            : QuantityNames.takesPosition(quantity) ? 1 : 0;
    Block.DataRow first = block.rows().get(0);
    long given =
        Stream.of("r", "s")
            .filter(
                key ->
                    has(key)
                        || column.bindings().containsKey(key)
                        || block.header().keys().containsKey(key)
                        || first.section().containsKey(key))
            .count();
    return column.is(Role.VALUE) && given + 1 == needed;
  }

  private boolean repeatsKeys() {
    List<String> keys =
        columns.stream().flatMap(column -> column.heading().keys().stream()).toList();
    return Set.copyOf(keys).size() < keys.size();
  }

  private @Nullable String quantity() {
    return block
        .rows()
        .get(0)
        .section()
        .getOrDefault(Names.QUANTITY, block.header().keys().get(Names.QUANTITY));
  }

  private boolean isPaired() {
    return QuantityNames.takesTwoPositions(quantity())
        || columns.stream()
            .anyMatch(
                column -> QuantityNames.takesTwoPositions(column.bindings().get(Names.QUANTITY)));
  }

  private boolean bindsPosition() {
    return columns.stream()
        .anyMatch(column -> column.heading().label() != null || column.bindings().containsKey("r"));
  }

  private boolean has(String key) {
    return columns.stream().anyMatch(column -> column.heading().isKey(key));
  }

  private long count(Role role) {
    return columns.stream().filter(column -> column.is(role)).count();
  }

  private void set(int index, Heading heading) {
    columns.set(index, columns.get(index).with(heading));
  }

  static String name(Column column) {
    String text = column.heading().text();
    return text.isEmpty() ? Integer.toString(column.first() + 1) : quote(text);
  }
}
