package org.momus.cli;

import org.momus.api.Route;
import picocli.CommandLine.Option;

/** {@code --route}. */
final class RouteOption {
  @Option(
      names = "--route",
      paramLabel = "ROUTE",
      description =
          "auto (the default), integral, mixture, closed-form, recurrence or thomas-wilson.")
  private Route route = Route.AUTO;

  Route value() {
    return route;
  }
}
