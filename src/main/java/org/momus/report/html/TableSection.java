package org.momus.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.momus.api.check.CellFinding;
import org.momus.api.check.Erratum;
import org.momus.api.check.TableResult;
import org.momus.report.CheckWords;

/** One table's part of the report: its findings, its digits, and the table itself. */
final class TableSection {
  private static final int MOST_REMARKS = 12;
  private static final Set<String> PROSE = Set.of("source", "title", "note");
  private static final Map<String, String> ROUTES =
      Map.of(
          "integral", "the joint density, integrated one variable at a time",
          "mixture", "the Kamps-Cramer partial fractions, with exact weights over base integrals",
          "closed-form", "the family's own formulas, with no quadrature",
          "recurrence", "proved recurrences, applied down to start values",
          "thomas-wilson", "an exact mixture of ordinary order statistics");

  private TableSection() {}

  static void write(Html html, String id, TableResult table, List<Erratum> errata) {
    html.open("section", "id", id).element("h2", CheckWords.title(table));
    html.element("p", table.file() + " · " + CheckWords.tally(table), "class", "meta");
    html.element("p", keys(table), "class", "meta");
    for (String key : List.of("title", "note")) {
      if (table.header().containsKey(key)) {
        html.element("p", table.header().getOrDefault(key, ""), "class", "note");
      }
    }
    if (!errata.isEmpty()) {
      html.open("ol", "class", "findings");
      errata.forEach(erratum -> erratum(html, erratum));
      html.close("ol");
    }
    DigitChart.write(html, table);
    PrintedTable.write(html, table);
    html.open("div", "class", "method").element("h3", "How it was read and computed");
    List<String> method = new ArrayList<>(table.reading());
    method.addAll(routes(table));
    html.list(method.stream().map(CheckWords::sentence).toList()).close("div").close("section");
  }

  private static void erratum(Html html, Erratum erratum) {
    html.open("li").badge(erratum.severity().label()).open("div").text(erratum.summary());
    List<String> details = new ArrayList<>(erratum.details());
    List<CellFinding> remarked =
        erratum.cells().stream().filter(c -> !CheckWords.ownRemark(c, erratum).isEmpty()).toList();
    remarked.stream()
        .limit(MOST_REMARKS)
        .forEach(c -> details.add("Line " + c.line() + ": " + CheckWords.remark(c) + "."));
    if (remarked.size() > MOST_REMARKS) {
      details.add((remarked.size() - MOST_REMARKS) + " more are marked in the table.");
    }
    html.list(details).close("div").close("li");
  }

  private static String keys(TableResult table) {
    return table.header().entrySet().stream()
        .filter(key -> !PROSE.contains(key.getKey()))
        .map(key -> key.getKey() + ": " + key.getValue())
        .collect(Collectors.joining(" · "));
  }

  private static List<String> routes(TableResult table) {
    Map<String, Long> counts =
        table.findings().stream()
            .map(CellFinding::route)
            .filter(Objects::nonNull)
            .collect(Collectors.groupingBy(route -> route, TreeMap::new, Collectors.counting()));
    List<String> sentences = new ArrayList<>();
    counts.forEach(
        (route, count) ->
            sentences.add(
                CheckWords.count(count.intValue(), "reference")
                    + " by "
                    + route
                    + (ROUTES.containsKey(route) ? ": " + ROUTES.get(route) : "")));
    return sentences;
  }
}
