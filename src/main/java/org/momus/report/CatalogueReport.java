package org.momus.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.StringJoiner;
import org.momus.api.value.CatalogueEntry;

/** The output of {@code distributions}: a line for each family, or one family in full. */
public final class CatalogueReport {
  private CatalogueReport() {}

  public static void write(
      List<CatalogueEntry> entries, Format format, PrintWriter out, Style style) {
    if (format == Format.JSON) {
      json(entries, out);
      return;
    }
    Page page = Page.of(format, out, style);
    if (entries.size() == 1) {
      page.heading(signature(entries.get(0)));
      page.table(details(entries.get(0)));
      return;
    }
    Grid grid = new Grid(Grid.text("distribution"), Grid.text("support"), Grid.text("domain"));
    for (CatalogueEntry entry : entries) {
      grid.add(signature(entry), support(entry), String.join(", ", entry.domain()));
    }
    page.table(grid);
    if (format == Format.TEXT) {
      page.paragraph("'momus distributions NAME' shows a family's formulas.");
    }
  }

  private static Grid details(CatalogueEntry entry) {
    Grid grid = new Grid(Grid.text("name"), Grid.text(entry.name()));
    grid.add("title", entry.title());
    grid.add("domain", String.join(", ", entry.domain()));
    grid.add("support", support(entry));
    entry.formulas().forEach((form, formula) -> grid.add(form, formula));
    entry.specialCases().forEach(condition -> grid.add("special case", condition));
    return grid;
  }

  private static String support(CatalogueEntry entry) {
    return "(" + entry.support() + ")";
  }

  /** Such as "weibull(shape, scale=1)". */
  private static String signature(CatalogueEntry entry) {
    StringJoiner text = new StringJoiner(", ", entry.name() + "(", ")").setEmptyValue(entry.name());
    for (String parameter : entry.parameters()) {
      String value = entry.defaults().get(parameter);
      text.add(value == null ? parameter : parameter + "=" + value);
    }
    return text.toString();
  }

  private static void json(List<CatalogueEntry> entries, PrintWriter out) {
    try (Json json = Json.open(out)) {
      json.array("distributions");
      for (CatalogueEntry entry : entries) {
        json.object();
        json.field("name", entry.name());
        json.field("title", entry.title());
        json.field("parameters", entry.parameters());
        json.field("defaults", entry.defaults());
        json.field("domain", entry.domain());
        json.field("support", entry.support());
        json.field("formulas", entry.formulas());
        json.field("special_cases", entry.specialCases());
        json.end();
      }
      json.end();
    }
  }
}
