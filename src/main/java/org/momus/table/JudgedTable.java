package org.momus.table;

import java.util.List;
import org.momus.api.check.TableResult;

/** A table with one judged cell for each of its entries, in their order. */
public record JudgedTable(Frame frame, List<JudgedCell> cells) {
  public JudgedTable {
    cells = List.copyOf(cells);
  }

  public TableResult result() {
    return frame.result(cells.stream().map(JudgedCell::finding).toList());
  }
}
