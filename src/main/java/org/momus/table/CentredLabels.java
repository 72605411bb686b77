package org.momus.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.momus.sheet.Cell;
import org.momus.table.Heading.Role;

/**
 * Labels that stand in the middle of their rows, and not in the first. The rows of one sample are
 * known by r, which starts again at 1.
 */
final class CentredLabels {
  private record Group(int from, int to) {}

  private final List<Placed> rows;
  private final Map<Integer, Map<Integer, List<Cell>>> labels = new HashMap<>();
  private final Set<Integer> unlabelled = new HashSet<>();

  CentredLabels(List<Column> columns, List<Placed> rows) {
    this.rows = rows;
    boolean paired = columns.stream().anyMatch(column -> column.heading().isKey("s"));
    for (int rank = 1; rank < columns.size(); rank++) {
      if (columns.get(rank).heading().keys().equals(List.of("r"))) {
        List<Group> groups = groups(rank, paired);
        for (int i = rank - 1; i >= 0 && columns.get(i).is(Role.KEY); i--) {
          if (!columns.get(i).heading().isKey("s") && !columns.get(i).heading().isKey(Names.ROW)) {
            spread(groups, i, rank);
          }
        }
      }
    }
  }

  boolean exist() {
    return !labels.isEmpty();
  }

  /** The labels that a later row prints for this one, by column. */
  Map<Integer, List<Cell>> of(int row) {
    return labels.getOrDefault(row, Map.of());
  }

  /** Whether the row's sample has no label in a column where others have theirs centred. */
  boolean isUnlabelled(int row) {
    return unlabelled.contains(row);
  }

  private List<Group> groups(int rank, boolean paired) {
    List<Group> groups = new ArrayList<>();
    int from = 0;
    long last = 0;
    for (int row = 0; row < rows.size(); row++) {
      String text = text(row, rank);
      long r = Keys.isWhole(text) && text.length() < 10 ? Long.parseLong(text) : last;
      if (row > 0 && r != last + 1 && (r != last || !(paired || text.isEmpty()))) {
        groups.add(new Group(from, row));
        from = row;
      }
      last = r;
    }
    groups.add(new Group(from, rows.size()));
    return groups;
  }

  private void spread(List<Group> groups, int column, int rank) {
    boolean centred = false;
    List<Group> bare = new ArrayList<>();
    for (Group group : groups) {
      int[] labelled =
          IntStream.range(group.from(), group.to())
              .filter(row -> !text(row, column).isEmpty())
              .toArray();
      if (labelled.length == 0) {
        bare.add(group);
      } else if (labelled.length == 1
          && text(group.from(), rank).equals("1")
          && !text(labelled[0], rank).equals("1")) {
        for (int row = group.from(); row < labelled[0]; row++) {
          labels
              .computeIfAbsent(row, unused -> new HashMap<>())
              .put(column, rows.get(labelled[0]).under(column));
          centred = true;
        }
      }
    }
    if (centred) {
      bare.forEach(group -> IntStream.range(group.from(), group.to()).forEach(unlabelled::add));
    }
  }

  private String text(int row, int column) {
    List<Cell> cells = rows.get(row).under(column);
    return cells.isEmpty() ? "" : cells.get(0).text();
  }
}
