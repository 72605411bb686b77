package org.momus.table;

import static org.momus.sheet.Notes.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.momus.api.check.CellVerdict;
import org.momus.sheet.DecimalMarks;
import org.momus.sheet.Notes;
import org.momus.sheet.PrintedNumber;
import org.momus.sheet.Sheet;

/**
 * Finishes drafts once the whole table is known: reads their numbers and names their quantities.
 */
final class Entries {
  private record Printed(Draft draft, BigDecimal value) {}

  private Entries() {}

  static List<Entry> of(List<Draft> drafts, Sheet sheet, Notes notes) {
    TitleCheck.apply(drafts);
    DecimalMarks marks = new DecimalMarks(sheet);
    drafts.forEach(draft -> marks.see(draft.value.cell().text()));
    if (marks.sawComma()) {
      notes.add("Commas in numbers are decimal commas");
    }
    Map<List<Object>, Printed> firsts = new HashMap<>();
    boolean uniform =
        drafts.stream().allMatch(draft -> draft.context.equals(drafts.get(0).context));
    List<Entry> entries = new ArrayList<>();
    for (Draft draft : drafts) {
      nameSimulatedQuantity(draft);
      widenQuantity(draft, notes);
      if ("moment".equals(draft.key(Names.QUANTITY)) && draft.key("k") == null) {
        notes.add("A moment with no order k is of order 1");
      }
      PrintedNumber number = number(draft, marks);
      if (number != null && !uniform && draft.problem == null) {
        compareWithTwin(new Printed(draft, number.value()), firsts);
      }
      entries.add(new Entry(sheet.name(), draft, draft.problem == null ? number : null));
    }
    return entries;
  }

  /**
   * A table of "means" with an order, or of "variances" with two positions, means the wider kind.
   */
  private static void widenQuantity(Draft draft, Notes notes) {
    String stated = draft.namesItsQuantity ? "" : draft.header.getOrDefault(Names.QUANTITY, "");
    String s = draft.keys.get("s");
    boolean paired = s != null && draft.key("r") != null;
    String wider =
        switch (stated) {
          case "variance" -> paired ? "covariance" : stated;
          case "moment" -> paired ? "product" : stated;
          case "mean" ->
              paired
                  ? "product"
                  : draft.keys.getOrDefault("k", "1").equals("1") ? stated : "moment";
          default -> stated;
        };
    if (!wider.equals(stated)) {
      draft.keys.put(Names.QUANTITY, wider);
      notes.add(
          "A "
              + stated
              + " with "
              + (paired ? "two positions" : "an order k")
              + " is read as a "
              + wider);
    }
  }

  private static void nameSimulatedQuantity(Draft draft) {
    String target = draft.key(Names.TARGET);
    String quantity = draft.key(Names.QUANTITY);
    if (target != null
        && (quantity == null
            || quantity.equals("mean")
            || QuantityNames.SIMULATED.contains(quantity))) {
      String time = draft.key("t");
      draft.keys.put(
          Names.QUANTITY,
          (quantity == null || quantity.equals("mean") ? "average" : quantity)
              + "("
              + (time == null ? target : target.replace("(t)", "(" + time + ")"))
              + ")");
    }
  }

  private static @Nullable PrintedNumber number(Draft draft, DecimalMarks marks) {
    String text = draft.value.cell().text();
    switch (draft.value.kind()) {
      case NUMBER -> {
        PrintedNumber number = marks.read(text).orElse(null);
        if (number == null) {
          draft.doubt(DecimalMarks.ambiguity(text));
        }
        return number;
      }
      case ASIDE ->
          draft.doubt(
              "the table does not say what "
                  + quote(text)
                  + " is; give it a column of its own, without brackets");
      case UNREADABLE -> {
        if (text.contains("\\")
            || text.contains("/")
            || text.startsWith("a ")
            || text.matches("[<>≈].*|.*[%.]")) {
          draft.doubt(
              quote(text) + " is not a plain decimal number, so it has no last digit to judge");
        }
        draft.object(CellVerdict.MALFORMED, quote(text) + " is not a number");
      }
      default -> {}
    }
    return null;
  }

  /**
   * Two different values under the same keys, with something unread between them, most likely stand
   * for different things. To judge both against one reference would accuse a right value.
   */
  private static void compareWithTwin(Printed printed, Map<List<Object>, Printed> firsts) {
    Draft draft = printed.draft();
    Map<String, String> keys = new HashMap<>(draft.keys);
    keys.remove(Names.ROW);
    Printed first = firsts.putIfAbsent(List.of(keys, draft.header), printed);
    if (first != null && !first.draft().context.equals(draft.context)) {
      BigDecimal slack = first.value().ulp().add(printed.value().ulp());
      if (first.value().subtract(printed.value()).abs().compareTo(slack) > 0) {
        var cell = first.draft().value.cell();
        draft.doubt(
            "line "
                + cell.line()
                + ", column "
                + cell.column()
                + " has another value for the same keys, and Momus cannot tell what sets the two apart;"
                + " state it as a key, such as 'k = 2' or '# quantity: variance'");
      }
    }
  }
}
