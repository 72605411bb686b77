package org.momus.api.value;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A family of the catalogue.
 *
 * @param name its name, such as {@code power-lomax}
 * @param title a few words for people
 * @param parameters the parameters' names, in their order
 * @param defaults the values of the parameters that may be left out
 * @param domain the conditions on the parameters
 * @param support its two ends, such as {@code 0, inf}
 * @param formulas those of {@code cdf}, {@code survival}, {@code pdf}, {@code hazard} and {@code
 *     quantile} that define it
 * @param specialCases the conditions, such as limits, under which other formulas or ends apply
 */
public record CatalogueEntry(
    String name,
    String title,
    List<String> parameters,
    Map<String, String> defaults,
    List<String> domain,
    String support,
    Map<String, String> formulas,
    List<String> specialCases) {

  /** Copies the lists and maps, in their order. */
  public CatalogueEntry {
    parameters = List.copyOf(parameters);
    defaults = Collections.unmodifiableMap(new LinkedHashMap<>(defaults));
    domain = List.copyOf(domain);
    formulas = Collections.unmodifiableMap(new LinkedHashMap<>(formulas));
    specialCases = List.copyOf(specialCases);
  }
}
