package org.momus.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.momus.api.InputException;
import org.momus.api.SampleSpec;
import picocli.CommandLine.Option;

/** SAMPLE: a scheme, a sample size, all schemes of a size, gammas or records. */
final class SampleOptions {
  @Option(
      names = "--scheme",
      paramLabel = "R",
      description = "The removals, such as 1,2,1 or '(14,0^{*5})'.")
  private @Nullable String scheme;

  @Option(
      names = "--n",
      paramLabel = "N",
      description = "The number of units; alone, a complete sample.")
  private @Nullable Integer n;

  @Option(
      names = "--m",
      paramLabel = "M",
      description = "The number of failures; with --n alone, Type-II right censoring.")
  private @Nullable Integer m;

  @Option(names = "--all-schemes", description = "Every scheme of --n units (and --m failures).")
  private boolean allSchemes;

  @Option(
      names = "--gammas",
      paramLabel = "G",
      description = "Generalized order statistics, such as 5,3,3,1/2.")
  private @Nullable String gammas;

  @Option(names = "--records", paramLabel = "COUNT", description = "The first upper records.")
  private @Nullable Integer records;

  SampleSpec spec() {
    refuseTwoSamples();
    if (scheme != null) {
      return new SampleSpec.OneScheme(scheme, n, m);
    }
    if (gammas != null) {
      return SampleSpec.gammas(gammas);
    }
    if (records != null) {
      return SampleSpec.records(records);
    }
    if (n == null) {
      throw new InputException(
          allSchemes || m != null
              ? (allSchemes ? "--all-schemes" : "--m") + " needs the number of units; add --n"
              : "no sample is given; add --scheme 1,2,1, or --n 10 (with --m 6 or --all-schemes),"
                  + " or --gammas 5,3,1/2, or --records 5");
    }
    return allSchemes
        ? new SampleSpec.AllSchemes(n, m)
        : SampleSpec.rightCensored(n, m == null ? n : m);
  }

  private void refuseTwoSamples() {
    List<String> given = new ArrayList<>();
    if (scheme != null) {
      given.add("--scheme");
    }
    if (allSchemes) {
      given.add("--all-schemes");
    }
    if (gammas != null) {
      given.add("--gammas");
    }
    if (records != null) {
      given.add("--records");
    }
    if ((gammas != null || records != null) && (n != null || m != null)) {
      given.add(n != null ? "--n" : "--m");
    }
    if (given.size() > 1) {
      throw new InputException(
          given.get(0) + " and " + given.get(1) + " both describe the sample; keep one");
    }
  }
}
