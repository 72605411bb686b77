package org.momus.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.momus.Momus;
import org.momus.api.DistributionSpec;
import org.momus.api.InputException;
import org.momus.api.SampleSpec;
import org.momus.api.value.ValueTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code momus product}. */
@Command(
    description = "Product moments E[X(r)^k X(s)^l] of the failure times.",
    customSynopsis = "momus product DIST SAMPLE [--r R --s S] [--order K,L] [OPTIONS]",
    footer = "  momus product --dist 'weibull(shape=2)' --scheme 2,0,1 --r 1 --s 3 --order 1,2")
final class ProductCommand extends ValueCommand {
  @Option(
      names = "--r",
      paramLabel = "R",
      description = "The first position (default: every r < s).")
  private @Nullable Integer r;

  @Option(names = "--s", paramLabel = "S", description = "The second position.")
  private @Nullable Integer s;

  @Option(
      names = "--order",
      paramLabel = "K,L",
      description = "The orders at r and at s (default: 1,1).")
  private String order = "1,1";

  @Override
  ValueTable compute(Momus momus, DistributionSpec distribution, SampleSpec sample) {
    List<String> orders = CommaLists.split(order);
    if (orders.size() != 2) {
      throw new InputException(
          "--order '" + order + "' must be two orders, one for r and one for s, as in --order 1,2");
    }
    if (r != null && s != null) {
      return momus.product(distribution, sample, r, s, orders.get(0), orders.get(1));
    }
    if (r != null || s != null) {
      throw new InputException("give both --r and --s, or neither for every pair of positions");
    }
    return momus.products(distribution, sample, orders.get(0), orders.get(1));
  }
}
