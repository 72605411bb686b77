package org.momus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --digits}, {@code --route} and {@code --cross-check} beyond the value commands. */
class SharedFlagsTest {
  private static final String AGREEMENT =
      "two or more routes \\(integral, mixture.*\\) agree to at least \\d\\d digits";

  @TempDir Path folder;

  @Test
  void checkTakesARouteAndDigits() throws IOException {
    // The first of three standard exponentials has mean 1/3.
    String table = file("# cdf: 1-exp(-x)\n# quantity: mean\nn,r,value\n3,1,0.333\n");
    Run run =
        Run.of(
            "check",
            table,
            "--route",
            "integral",
            "--digits",
            "25",
            "--cross-check",
            "--format",
            "json");
    assertThat(run.objects("findings"))
        .extracting("verdict", "route", "reference")
        .containsExactly(tuple("correct", "integral", "0." + "3".repeat(25)));
    assertThat(run.err()).containsPattern(AGREEMENT);
  }

  @Test
  void estimateAndDesignReportTheirCrossCheck() throws IOException {
    String data = file("time,removed\n1,1\n2,0\n");
    assertThat(
            Run.line("estimate --cdf 1-exp(-x) --digits 12 --cross-check --data '" + data + "'")
                .out())
        .containsPattern(AGREEMENT);
    assertThat(
            Run.line(
                    "design --cdf 1-exp(-x) --digits 12 --n 3 --m 2 --criterion duration --cross-check")
                .out())
        .containsPattern(AGREEMENT);
  }

  @Test
  void checkReadsBackWhatBluePrints() throws IOException {
    String table =
        file(Run.line("blue --dist exponential --scheme 1,0 --digits 8 --format csv").out());
    assertThat(
            Run.of("check", table, "--dist", "exponential", "--format", "json").objects("findings"))
        .hasSize(7)
        .extracting("verdict")
        .containsOnly("correct");
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("input.csv"), text).toString();
  }
}
