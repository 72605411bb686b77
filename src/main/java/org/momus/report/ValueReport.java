package org.momus.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.momus.api.Route;
import org.momus.api.value.CrossCheck;
import org.momus.api.value.Value;
import org.momus.api.value.ValueTable;

/** The output of {@code moments}, {@code covariances}, {@code product} and {@code blue}. */
public final class ValueReport {
  private static final int MOST_NOTES = 12;

  private ValueReport() {}

  public static void write(ValueTable table, Format format, PrintWriter out, Style style) {
    if (format == Format.JSON) {
      ValueJson.write(table, out);
      return;
    }
    List<Value> values = table.values();
    Value first = values.get(0);
    boolean captioned =
        format == Format.TEXT
            && first.sample().m() == values.get(values.size() - 1).sample().m()
            && first.sample().scheme().equals(values.get(values.size() - 1).sample().scheme());
    Page page = Page.of(format, out, style);
    page.heading(
        table.distribution() + (captioned ? ", " + SampleText.of(first.sample()).caption() : ""));
    page.table(ValueGrid.of(values, format, !captioned));
    List<String> remarks = new ArrayList<>(notes(table));
    remarks.addAll(crossCheckSummary(table));
    if (!remarks.isEmpty()) {
      page.paragraph(remarks.toArray(String[]::new));
    }
    for (Value value : values) {
      if (!value.steps().isEmpty()) {
        page.heading("How " + name(value) + " was reached");
        page.paragraph(value.steps().toArray(String[]::new));
      }
    }
  }

  private static List<String> notes(ValueTable table) {
    Set<String> notes = new LinkedHashSet<>(table.notes());
    for (Value value : table.values()) {
      notes.addAll(value.notes());
    }
    List<String> shown = new ArrayList<>(notes);
    if (shown.size() > MOST_NOTES) {
      shown.subList(MOST_NOTES, shown.size()).clear();
      shown.add((notes.size() - MOST_NOTES) + " more notes are in the output of --format json.");
    }
    return shown;
  }

  private static List<String> crossCheckSummary(ValueTable table) {
    int checked = 0;
    int confirmed = 0;
    Map<Route, String> reasons = new EnumMap<>(Route.class);
    Map<Route, Integer> skips = new EnumMap<>(Route.class);
    for (Value value : table.values()) {
      CrossCheck check = value.crossCheck();
      if (check != null) {
        checked++;
        confirmed += check.confirmed() ? 1 : 0;
        check.skipped().forEach(reasons::putIfAbsent);
        check.skipped().keySet().forEach(route -> skips.merge(route, 1, Integer::sum));
      }
    }
    if (checked == 0) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Cross-check: two or more routes agree to all "
            + table.digits()
            + " digits on "
            + confirmed
            + " of "
            + checked
            + (checked == 1 ? " value." : " values."));
    if (table.conflicts() > 0) {
      lines.add("THE ROUTES DISAGREE on " + table.conflicts() + "; those values are withheld.");
    }
    reasons.forEach(
        (route, reason) ->
            lines.add("Not by " + route.label() + " (" + skips.get(route) + "): " + reason));
    return lines;
  }

  private static String name(Value value) {
    List<String> parts = new ArrayList<>(List.of(value.quantity()));
    List<Object> indices = Arrays.asList(value.r(), value.s(), value.k(), value.l());
    for (int i = 0; i < indices.size(); i++) {
      if (indices.get(i) != null) {
        parts.add("rskl".charAt(i) + "=" + indices.get(i));
      }
    }
    SampleText sample = SampleText.of(value.sample());
    return String.join(" ", parts) + " of " + sample.key() + " " + sample.brief();
  }
}
