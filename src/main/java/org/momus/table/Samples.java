package org.momus.table;

import static org.momus.sheet.Notes.quote;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.momus.api.InputException;
import org.momus.scheme.Scheme;
import org.momus.scheme.SchemeNotation;

/** The censoring scheme that the keys n, m and scheme describe together. */
public final class Samples {
  private static final String CUT_OFF = "is cut off";
  private static final String ONLY_A_LABEL = "is only a label";

  private final Map<List<@Nullable String>, Scheme> known = new HashMap<>();

  Samples() {}

  /** An entry's scheme. An {@link InputException} says how its row contradicts itself. */
  public static Scheme scheme(Entry entry) {
    return new Samples().scheme(entry::key);
  }

  Scheme scheme(Function<String, @Nullable String> keys) {
    String n = keys.apply("n");
    String m = keys.apply("m");
    String scheme = keys.apply(Names.SCHEME);
    return known.computeIfAbsent(Arrays.asList(n, m, scheme), unused -> read(n, m, scheme));
  }

  private static Scheme read(@Nullable String n, @Nullable String m, @Nullable String scheme) {
    Integer units = n == null ? null : count("n", n);
    Integer failures = m == null ? null : count("m", m);
    if (scheme != null && !scheme.matches("(?i)complete(?: sample)?|none|uncensored")) {
      if (scheme.matches("[A-Za-z][\\w -]*")) {
        throw new InputException(
            "the scheme "
                + quote(scheme)
                + " "
                + ONLY_A_LABEL
                + "; write its removals, as in 1,2,1");
      }
      if (scheme.endsWith(",") || (scheme.startsWith("(") && !scheme.contains(")"))) {
        throw new InputException(
            "the scheme " + quote(scheme) + " " + CUT_OFF + "; put all of it on this line");
      }
      return SchemeNotation.parse(scheme, units, failures);
    }
    if (units == null) {
      throw new InputException("the row gives neither n nor a scheme");
    }
    return Scheme.rightCensored(units, failures == null ? units : failures);
  }

  /**
   * Whether the scheme is not known, as against wrong: it is a label, is cut off or reads in two
   * ways.
   */
  static boolean isAmbiguous(InputException failure) {
    String message = String.valueOf(failure.getMessage());
    return message.contains("reads two ways")
        || message.contains(ONLY_A_LABEL)
        || message.contains(CUT_OFF);
  }

  /** Whether a scheme's text has this n or m, whichever the heading is. */
  static boolean hasSize(String scheme, Heading heading, String size) {
    try {
      return SchemeNotation.readings(scheme).stream()
          .anyMatch(
              read ->
                  size.equals(
                      Integer.toString(
                          heading.isKey("n") ? read.n() : heading.isKey("m") ? read.m() : -1)));
    } catch (InputException e) {
      return false;
    }
  }

  static int count(String name, String text) {
    if (!Keys.isWhole(text) || text.length() > 9) {
      throw new InputException(
          name
              + " is "
              + quote(text)
              + ", where a whole number"
              + (Keys.isWhole(text) ? " of at most 9 digits" : "")
              + " is needed");
    }
    return Integer.parseInt(text);
  }
}
