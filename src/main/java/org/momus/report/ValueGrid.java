package org.momus.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.momus.api.Approximation;
import org.momus.api.Route;
import org.momus.api.value.CrossCheck;
import org.momus.api.value.Value;

/** Reference values as a table, one a row, with the columns that some value fills. */
final class ValueGrid {
  private enum Field {
    QUANTITY(false),
    N(true),
    M(true),
    SCHEME(false),
    R(true),
    S(true),
    K(true),
    L(true),
    VALUE(true),
    ERROR(true),
    ROUTE(false),
    AGREED_DIGITS(true),
    AGREED_BY(false),
    STATUS(false),
    REASON(false);

    private final boolean numeric;

    Field(boolean numeric) {
      this.numeric = numeric;
    }
  }

  private ValueGrid() {}

  /** The table; {@code withSample} says whether each row names its life test. */
  static Grid of(List<Value> values, Format format, boolean withSample) {
    SampleText sample = SampleText.of(values.get(0).sample());
    List<Field> fields = List.copyOf(fields(values, format, withSample, sample));
    List<Grid.Column> columns = new ArrayList<>();
    for (Field field : fields) {
      String heading = field == Field.SCHEME ? sample.key() : field.name().toLowerCase(Locale.ROOT);
      columns.add(new Grid.Column(heading, field.numeric));
    }
    Grid grid = new Grid(columns);
    String[] cells = new String[fields.size()];
    for (Value value : values) {
      sample = sample.following(value.sample());
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cell(fields.get(i), value, sample, format == Format.CSV);
      }
      grid.add(cells);
    }
    return grid;
  }

  private static Set<Field> fields(
      List<Value> values, Format format, boolean withSample, SampleText sample) {
    Set<Field> fields = EnumSet.of(Field.QUANTITY, Field.VALUE, Field.ERROR, Field.ROUTE);
    if (withSample) {
      fields.addAll(List.of(Field.M, Field.SCHEME));
      addIf(fields, Field.N, sample.n() != null);
    }
    for (Value value : values) {
      addIf(fields, Field.R, value.r() != null);
      addIf(fields, Field.S, value.s() != null);
      addIf(fields, Field.K, value.k() != null);
      addIf(fields, Field.L, value.l() != null);
      addIf(fields, Field.AGREED_DIGITS, value.crossCheck() != null);
      addIf(fields, Field.AGREED_BY, value.crossCheck() != null);
      addIf(fields, Field.STATUS, value.reason() != null && format == Format.CSV);
      addIf(fields, Field.REASON, value.reason() != null);
    }
    return fields;
  }

  private static void addIf(Set<Field> fields, Field field, boolean wanted) {
    if (wanted) {
      fields.add(field);
    }
  }

  /** For programs, a missing value is an empty field, so that its column stays numeric. */
  private static String cell(Field field, Value value, SampleText sample, boolean forPrograms) {
    Approximation number = value.number();
    Route route = value.route();
    CrossCheck check = value.crossCheck();
    return switch (field) {
      case QUANTITY -> value.quantity();
      case N -> Objects.toString(sample.n(), "");
      case M -> Integer.toString(value.sample().m());
      case SCHEME -> forPrograms ? sample.full() : sample.brief();
      case R -> Objects.toString(value.r(), "");
      case S -> Objects.toString(value.s(), "");
      case K -> Objects.toString(value.k(), "");
      case L -> Objects.toString(value.l(), "");
      case VALUE -> Objects.toString(number, forPrograms ? "" : value.status().label());
      case ERROR -> number == null ? "" : number.errorText();
      case ROUTE -> route == null ? "" : route.label();
      case AGREED_DIGITS ->
          check == null || check.values().size() < 2 ? "" : Integer.toString(check.digits());
      case AGREED_BY -> check == null || check.conflict() ? "" : routes(check);
      case STATUS -> number == null ? value.status().label() : "";
      case REASON -> Objects.toString(value.reason(), "");
    };
  }

  private static String routes(CrossCheck check) {
    StringJoiner labels = new StringJoiner(" ");
    for (Route route : check.values().keySet()) {
      labels.add(route.label());
    }
    return check.values().size() == 1 ? labels + " alone" : labels.toString();
  }
}
