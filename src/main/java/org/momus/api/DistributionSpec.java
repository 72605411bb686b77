package org.momus.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A distribution as a user writes it: a catalogue entry, or a formula with its support.
 *
 * <p>The texts are read, and refused with an {@link InputException}, when the spec is used. Numbers
 * in them are exact: {@code 0.1} is 1/10.
 *
 * @param kind what {@code text} is
 * @param text an entry such as {@code weibull(shape=2)}, or a formula in {@code x} ({@code u} for
 *     the quantile function)
 * @param support the ends of a formula's support, such as {@code -inf, inf}; null means {@code 0,
 *     inf}
 * @param parameters values of parameters by name, in the order given
 */
public record DistributionSpec(
    Kind kind, String text, @Nullable String support, Map<String, String> parameters) {

  /** The ways to give a distribution. */
  public enum Kind {
    /** A family of the catalogue, with its parameters. */
    CATALOGUE,
    /** The distribution function F(x). */
    CDF,
    /** The survival function 1 - F(x). */
    SURVIVAL,
    /** The density. */
    PDF,
    /** The hazard rate. */
    HAZARD,
    /** The quantile function, in {@code u}. */
    QUANTILE
  }

  /** Copies the parameters, and refuses a support for a catalogue entry. */
  public DistributionSpec {
    Objects.requireNonNull(kind, "kind");
    Objects.requireNonNull(text, "text");
    if (kind == Kind.CATALOGUE && support != null) {
      throw new InputException(
          "a distribution from the catalogue has its own support; leave the support out, or give"
              + " the distribution by a formula");
    }
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
  }

  /** A catalogue entry such as {@code hjorth(beta=2, delta=3, theta=4)}. */
  public static DistributionSpec of(String entry) {
    return of(Kind.CATALOGUE, entry);
  }

  /** A distribution given in the way that {@code kind} names. */
  public static DistributionSpec of(Kind kind, String text) {
    return new DistributionSpec(kind, text, null, Map.of());
  }

  /** This formula on another support, such as {@code 0, 1} or {@code alpha, inf}. */
  public DistributionSpec withSupport(String ends) {
    return new DistributionSpec(kind, text, ends, parameters);
  }

  /** This distribution with a parameter set to a value such as {@code 2} or {@code 1/3}. */
  public DistributionSpec withParameter(String name, String value) {
    Map<String, String> extended = new LinkedHashMap<>(parameters);
    extended.put(name, value);
    return new DistributionSpec(kind, text, support, extended);
  }
}
