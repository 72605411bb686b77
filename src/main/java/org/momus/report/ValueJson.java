package org.momus.report;

import java.io.PrintWriter;
import java.util.List;
import org.momus.api.Approximation;
import org.momus.api.Route;
import org.momus.api.value.CrossCheck;
import org.momus.api.value.Sample;
import org.momus.api.value.Value;
import org.momus.api.value.ValueTable;

/** Reference values as JSON. */
final class ValueJson {
  private ValueJson() {}

  static void write(ValueTable table, PrintWriter out) {
    try (Json json = Json.open(out)) {
      json.field("distribution", table.distribution());
      json.field("digits", table.digits());
      lines(json, "notes", table.notes());
      json.array("values");
      SampleText text = null;
      for (Value value : table.values()) {
        text = text == null ? SampleText.of(value.sample()) : text.following(value.sample());
        json.object();
        json.field("quantity", value.quantity());
        sample(json, text);
        json.optional("r", value.r());
        json.optional("s", value.s());
        json.optional("k", value.k());
        json.optional("l", value.l());
        outcome(json, value);
        json.end();
      }
      json.end();
    }
  }

  private static void sample(Json json, SampleText text) {
    Sample sample = text.sample();
    json.optional("n", text.n());
    json.field("m", sample.m());
    if (sample.m() > SampleText.LONGEST_IN_FULL) {
      json.field(text.key() + "_text", text.brief());
    } else {
      json.field(text.key(), text.n() == null ? sample.gammas() : sample.scheme());
    }
  }

  private static void outcome(Json json, Value value) {
    Approximation number = value.number();
    Route route = value.route();
    json.field("value", number);
    if (number != null && route != null) {
      json.field("error", number.errorText());
      json.field("route", route.label());
    } else {
      json.field("status", value.status().label());
      json.field("reason", value.reason());
    }
    if (value.crossCheck() != null) {
      crossCheck(json, value.crossCheck());
    }
    lines(json, "notes", value.notes());
    lines(json, "steps", value.steps());
  }

  private static void crossCheck(Json json, CrossCheck check) {
    json.object("cross_check");
    json.field("digits", check.digits());
    json.field("confirmed", check.confirmed());
    json.field("conflict", check.conflict());
    json.object("routes");
    check.values().forEach((route, value) -> json.field(route.label(), value));
    json.end();
    json.object("skipped");
    check.skipped().forEach((route, reason) -> json.field(route.label(), reason));
    json.end();
    json.end();
  }

  private static void lines(Json json, String name, List<String> lines) {
    if (!lines.isEmpty()) {
      json.field(name, lines);
    }
  }
}
