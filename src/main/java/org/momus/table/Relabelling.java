package org.momus.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.momus.api.InputException;
import org.momus.api.Progress;
import org.momus.api.check.CellVerdict;
import org.momus.api.check.TableResult;
import org.momus.scheme.Scheme;
import org.momus.sheet.Cell;

/**
 * Finds the malformed rows whose n or m is the only thing amiss: those whose values are right for
 * the scheme as printed.
 */
final class Relabelling {
  /** A row's cells for n and m with the sizes that they should show, and its values judged anew. */
  record Mended(Map<Cell, Integer> sizes, List<JudgedCell> cells) {}

  private Relabelling() {}

  static List<Mended> of(Frame frame, TableResult result) {
    Map<Map<String, Cell>, List<Entry>> rows = new LinkedHashMap<>();
    for (int i = 0; i < frame.entries().size(); i++) {
      Entry entry = frame.entries().get(i);
      boolean contradicted =
          result.findings().get(i).verdict() == CellVerdict.MALFORMED
              && entry.problem() == null
              && entry.key(Names.SCHEME) != null;
      if (contradicted
          && hasOwnSizes(entry)
          && !QuantityNames.isSimulated(entry.key(Names.QUANTITY))
          && !isInherited(frame, i)) {
        rows.computeIfAbsent(entry.sizeCells(), unused -> new ArrayList<>())
            .add(entry.withoutSizes());
      }
    }
    List<Entry> entries = rows.values().stream().flatMap(List::stream).toList();
    if (entries.isEmpty()) {
      return List.of();
    }
    List<JudgedCell> judged;
    try {
      judged =
          Judge.judge(
                  new Frame(
                      frame.sheet(),
                      frame.header(),
                      frame.keyColumns(),
                      List.of(),
                      List.of(),
                      entries),
                  Progress.NONE)
              .cells();
    } catch (InputException e) {
      return List.of(); // These rows lack more than their sizes, and stay malformed.
    }
    List<Mended> mended = new ArrayList<>();
    int from = 0;
    for (Map.Entry<Map<String, Cell>, List<Entry>> row : rows.entrySet()) {
      List<JudgedCell> cells = judged.subList(from, from + row.getValue().size());
      from += cells.size();
      Question question = cells.get(0).question();
      if (question != null && confirms(cells, question.scheme())) {
        Map<Cell, Integer> sizes = new HashMap<>();
        row.getKey()
            .forEach(
                (name, cell) ->
                    sizes.put(
                        cell, name.equals("n") ? question.scheme().n() : question.scheme().m()));
        mended.add(new Mended(sizes, cells));
      }
    }
    return mended;
  }

  private static boolean hasOwnSizes(Entry entry) {
    return !entry.sizeCells().isEmpty()
        && List.of("n", "m").stream()
            .allMatch(name -> entry.key(name) == null || entry.sizeCells().containsKey(name));
  }

  /** Whether the next row takes a size from this one, and would change with it. */
  private static boolean isInherited(Frame frame, int index) {
    Map<String, Cell> own = frame.entries().get(index).sizeCells();
    for (Entry later : frame.entries().subList(index, frame.entries().size())) {
      if (!later.sizeCells().equals(own)) {
        return !hasOwnSizes(later);
      }
    }
    return false;
  }

  private static boolean confirms(List<JudgedCell> cells, Scheme scheme) {
    long near =
        cells.stream()
            .map(cell -> cell.finding().verdict())
            .filter(verdict -> verdict == CellVerdict.CORRECT || verdict == CellVerdict.LAST_DIGIT)
            .count();
    return 2 * near > cells.size()
        && cells.stream()
            .allMatch(cell -> cell.question() != null && cell.question().scheme().equals(scheme));
  }
}
