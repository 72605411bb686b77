package org.momus.api.value;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.momus.api.Approximation;
import org.momus.api.Route;

/**
 * One value by every route.
 *
 * @param values what each independent route gave
 * @param skipped why each other route gave nothing of its own
 * @param digits the significant digits on which the routes agree, at most those asked for; 0 if
 *     fewer than two routes gave a value
 * @param conflict whether the routes differ within the digits asked for, so that the value is
 *     withheld
 */
public record CrossCheck(
    Map<Route, Approximation> values, Map<Route, String> skipped, int digits, boolean conflict) {

  /** Copies the maps, in their order. */
  public CrossCheck {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    skipped = Collections.unmodifiableMap(new LinkedHashMap<>(skipped));
  }

  /** Whether two or more routes agree on all the digits asked for. */
  public boolean confirmed() {
    return values.size() > 1 && !conflict;
  }
}
