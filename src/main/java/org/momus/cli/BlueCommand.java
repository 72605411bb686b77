package org.momus.cli;

import org.momus.Momus;
import org.momus.api.DistributionSpec;
import org.momus.api.SampleSpec;
import org.momus.api.value.ValueTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code momus blue}. */
@Command(
    description = "Coefficients and variances of the best linear unbiased estimators.",
    customSynopsis = "momus blue DIST SAMPLE [--scale-only] [OPTIONS]",
    footer = {
      "  momus blue --dist normal --n 10 --m 6 --digits 6",
      "  momus blue --dist 'weibull(shape=2)' --scheme 2,0,1 --scale-only --format latex"
    })
final class BlueCommand extends ValueCommand {
  @Option(names = "--scale-only", description = "Estimate the scale alone; the location is known.")
  private boolean scaleOnly;

  @Override
  ValueTable compute(Momus momus, DistributionSpec distribution, SampleSpec sample) {
    return scaleOnly ? momus.scaleOnlyBlue(distribution, sample) : momus.blue(distribution, sample);
  }
}
