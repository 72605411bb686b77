package org.momus.reference;

import java.nio.file.Path;
import java.util.List;
import org.momus.api.InputException;
import org.momus.api.Route;
import org.momus.distribution.Distribution;
import org.momus.moment.Engine;

/**
 * The one place that puts the routes together.
 *
 * @param rules claim files for the recurrence route, in place of the bundled ones
 * @param explain whether a route that can show its working should
 */
public record Routes(List<Path> rules, boolean explain) {
  /** The bundled rules, and no working. */
  public static final Routes STANDARD = new Routes(List.of(), false);

  public Routes {
    rules = List.copyOf(rules);
  }

  /** An engine for a distribution that takes this route. */
  public Engine engine(Distribution distribution, Route route) {
    return along(Engine.auto(distribution), route);
  }

  /** An engine that takes this route, and shares its grid and base integrals with {@code base}. */
  public Engine along(Engine base, Route route) {
    return switch (route) {
      case AUTO -> base.using(base.automatic());
      case INTEGRAL -> base.using(base.integral());
      case MIXTURE -> base.using(base.mixture());
      case CLOSED_FORM, RECURRENCE, THOMAS_WILSON ->
          throw new InputException("the route " + route.label() + " is not available");
    };
  }
}
