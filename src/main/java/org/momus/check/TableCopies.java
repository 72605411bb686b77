package org.momus.check;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.momus.api.InputException;
import org.momus.api.Progress;
import org.momus.api.check.CellVerdict;
import org.momus.api.check.TableResult;
import org.momus.cause.Causes;
import org.momus.scheme.Scheme;
import org.momus.sheet.Cell;
import org.momus.sheet.Edit;
import org.momus.sheet.Row;
import org.momus.sheet.Sheet;
import org.momus.sheet.Sheets;
import org.momus.table.CorrectedCopy;
import org.momus.table.Entry;
import org.momus.table.Frame;
import org.momus.table.Frames;
import org.momus.table.Judge;
import org.momus.table.JudgedTable;

/** Corrected copies of tables. A misprinted scheme is mended first, so its row can be judged. */
final class TableCopies {
  private static final Pattern REMOVALS = Pattern.compile("\\d.*\\d|\\d");
  private static final Pattern SEPARATOR = Pattern.compile("\\d(\\s*[,;]\\s*|\\s+)\\d");

  private TableCopies() {}

  static Checked.Copy of(Frame frame, TableResult table) {
    return of(frame, table, List.of());
  }

  /** The copy of a table of moments or estimators, which was read with these keys. */
  static Checked.Copy of(JudgedTable judged, TableResult table, Map<String, String> keys) {
    Sheet sheet = judged.frame().sheet();
    Set<Edit> edits = new LinkedHashSet<>();
    new TreeMap<>(Causes.mendedQuestions(judged, FileChecker.engines()))
        .forEach(
            (index, question) -> {
              if (Causes.blamesScheme(table.findings().get(index))) {
                edit(sheet, judged.cells().get(index).entry(), question.scheme())
                    .ifPresent(edits::add);
              }
            });
    return relabelled(sheet, List.copyOf(edits), table, keys)
        .orElseGet(() -> of(judged.frame(), table));
  }

  /** Nothing unless the edited file reads as the same table with fewer malformed values. */
  private static Optional<Checked.Copy> relabelled(
      Sheet sheet, List<Edit> edits, TableResult before, Map<String, String> keys) {
    if (edits.isEmpty()) {
      return Optional.empty();
    }
    try {
      Frame frame = Frames.read(Sheets.read(sheet.name(), sheet.original().edited(edits)), keys);
      TableResult after = Judge.judge(frame, Progress.NONE).result();
      if (after.findings().size() != before.findings().size()
          || after.count(CellVerdict.MALFORMED) >= before.count(CellVerdict.MALFORMED)) {
        return Optional.empty();
      }
      List<String> changes =
          edits.stream()
              .map(
                  e ->
                      "the scheme in line "
                          + e.cell().line()
                          + " is changed to fit n, m and the row's values")
              .toList();
      return Optional.of(of(frame, after, changes));
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  private static Checked.Copy of(Frame frame, TableResult table, List<String> changes) {
    CorrectedCopy copy = CorrectedCopy.of(frame, table);
    List<String> remarks =
        new ArrayList<>(List.of(FileChecker.corrected(copy.corrected(), "value")));
    remarks.addAll(changes);
    remarks.addAll(copy.remarks());
    return new Checked.Copy(ByteBuffer.wrap(copy.content()), remarks);
  }

  /** Rewrites the removals in the row's own scheme cell, keeping its brackets and separator. */
  private static Optional<Edit> edit(Sheet sheet, Entry entry, Scheme meant) {
    for (Row row : sheet.rows()) {
      for (Cell cell : row.cells()) {
        Matcher removals = REMOVALS.matcher(cell.text());
        if (cell.line() == entry.line()
            && cell.text().equals(entry.key("scheme"))
            && removals.find()) {
          Matcher separator = SEPARATOR.matcher(cell.text());
          String text = meant.toString().replace(",", separator.find() ? separator.group(1) : " ");
          Edit edit = Edit.of(row.page(), cell, removals.start(), removals.end(), text);
          // Cutting through markup could leave a brace without its partner.
          return edit.replaced().matches("(?s).*[{}$].*") ? Optional.empty() : Optional.of(edit);
        }
      }
    }
    return Optional.empty();
  }
}
