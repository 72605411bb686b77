package org.momus;

import java.util.Objects;
import org.momus.api.InputException;
import org.momus.api.Progress;
import org.momus.api.Route;
import org.momus.support.Limits;

/**
 * Everything that the commands do, for Java callers.
 *
 * <pre>{@code
 * Momus momus = Momus.create().withDigits(50);
 * momus.covariances(DistributionSpec.of("weibull(shape=2)"), SampleSpec.scheme(1, 2, 1));
 * }</pre>
 *
 * <p>An instance is immutable and safe to share between threads. It never prints, never exits,
 * keeps no global precision and leaves no thread that holds the JVM open. Unusable input raises
 * {@link InputException}, whose message is written for the user.
 *
 * <p>This class and the packages under {@code org.momus.api} are public; all else is internal.
 */
public final class Momus {
  /** The significant digits given unless {@link #withDigits} says otherwise. */
  public static final int DEFAULT_DIGITS = 20;

  private final int digits;
  private final Route route;
  private final Progress progress;

  private Momus(int digits, Route route, Progress progress) {
    this.digits = digits;
    this.route = route;
    this.progress = progress;
  }

  /**
   * Momus with {@value #DEFAULT_DIGITS} digits, its own choice of route and no progress reports.
   */
  public static Momus create() {
    return new Momus(DEFAULT_DIGITS, Route.AUTO, Progress.NONE);
  }

  /** A copy that gives this many significant digits. */
  public Momus withDigits(int digits) {
    if (digits < 1) {
      throw new InputException("the number of digits is " + digits + "; it must be at least 1");
    }
    Limits.require("the number of digits", digits, Limits.DIGITS);
    return new Momus(digits, route, progress);
  }

  /** A copy that reaches every moment by this route. */
  public Momus withRoute(Route route) {
    return new Momus(digits, Objects.requireNonNull(route, "route"), progress);
  }

  /** A copy that reports how far long work has come. */
  public Momus withProgress(Progress progress) {
    return new Momus(digits, route, Objects.requireNonNull(progress, "progress"));
  }

  /** The significant digits given. */
  public int digits() {
    return digits;
  }

  /** The route taken to moments. */
  public Route route() {
    return route;
  }

  // Reference values

  // Checking tables and claims

  // Deriving recurrences

  // Linear estimation and design

  // Fitting and simulation
}
