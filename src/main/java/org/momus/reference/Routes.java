package org.momus.reference;

import java.nio.file.Path;
import java.util.List;
import org.momus.api.Route;
import org.momus.distribution.Distribution;
import org.momus.moment.Engine;
import org.momus.moment.closed.ClosedFormRoute;
import org.momus.moment.ranks.ThomasWilsonRoute;
import org.momus.recurrence.RecurrenceRoute;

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
      case AUTO -> base.using(base.automatic(), new ClosedFormRoute(base.distribution()));
      case INTEGRAL -> base.using(base.integral());
      case MIXTURE -> base.using(base.mixture());
      case CLOSED_FORM -> base.using(new ClosedFormRoute(base.distribution()));
      case RECURRENCE -> base.using(new RecurrenceRoute(base, rules, explain));
      case THOMAS_WILSON -> base.using(new ThomasWilsonRoute(base));
    };
  }
}
