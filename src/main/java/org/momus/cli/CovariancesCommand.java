package org.momus.cli;

import org.momus.Momus;
import org.momus.api.DistributionSpec;
import org.momus.api.SampleSpec;
import org.momus.api.value.ValueTable;
import picocli.CommandLine.Command;

/** {@code momus covariances}. */
@Command(
    description = "Variances and covariances of the failure times.",
    customSynopsis = "momus covariances DIST SAMPLE [OPTIONS]",
    footer = {
      "  momus covariances --dist normal --n 5 --digits 30",
      "  momus covariances --dist 'weibull(shape=2)' --all-schemes --n 6 --m 3 --format csv"
    })
final class CovariancesCommand extends ValueCommand {
  @Override
  ValueTable compute(Momus momus, DistributionSpec distribution, SampleSpec sample) {
    return momus.covariances(distribution, sample);
  }
}
