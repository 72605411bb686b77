package org.momus.cli;

import java.util.ArrayList;
import java.util.List;
import org.momus.Momus;
import org.momus.api.DistributionSpec;
import org.momus.api.SampleSpec;
import org.momus.api.value.ValueTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code momus moments}. */
@Command(
    description = "Single moments E[X(r)^k] of the failure times.",
    customSynopsis = "momus moments DIST SAMPLE [--order K,...] [--r R,...] [OPTIONS]",
    footer = {
      "  momus moments --dist 'hjorth(beta=2, delta=3, theta=4)' --scheme 1,2,1 --order 1,2",
      "  momus moments --cdf '1/(1+exp(-x))' --support -inf,inf --n 10 --r 1,10 --digits 40"
    })
final class MomentsCommand extends ValueCommand {
  @Option(
      names = {"--order", "--k"},
      paramLabel = "K,...",
      description = "Orders, such as 1,2,3/2 (default: 1).")
  private List<String> orders = new ArrayList<>();

  @Option(
      names = "--r",
      paramLabel = "R,...",
      description = "Positions, such as 1,5 or 2..4 (default: all).")
  private List<String> positions = new ArrayList<>();

  @Override
  ValueTable compute(Momus momus, DistributionSpec distribution, SampleSpec sample) {
    return momus.moments(
        distribution,
        sample,
        orders.isEmpty() ? List.of("1") : CommaLists.split(orders),
        CommaLists.positions("--r", positions));
  }
}
