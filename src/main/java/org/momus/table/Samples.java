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
      return SchemeNotation.parse(scheme, units, failures);
    }
    if (units == null) {
      throw new InputException("the row gives neither n nor a scheme");
    }
    return Scheme.rightCensored(units, failures == null ? units : failures);
  }

  /** Whether the keys fail only because the scheme's repeats can be read in two ways. */
  static boolean isAmbiguous(InputException failure) {
    return String.valueOf(failure.getMessage()).contains("reads two ways");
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
