package org.momus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.momus.Momus;
import org.momus.api.DistributionSpec;
import org.momus.api.claim.Recurrences;
import org.momus.report.Style;
import org.momus.report.derive.RecurrenceFormat;
import org.momus.report.derive.RecurrenceReport;

class DeriveCommandTest {
  private static Recurrences halfLogistic;

  @BeforeAll
  static void derive() {
    halfLogistic = Momus.create().derive(DistributionSpec.of("half-logistic(sigma=1)"));
  }

  private static String written(RecurrenceFormat format, boolean explain) {
    StringWriter text = new StringWriter();
    RecurrenceReport.write(halfLogistic, format, explain, new PrintWriter(text), Style.PLAIN);
    return text.toString();
  }

  @Test
  void eachRelationIsProvedAndConfirmed() {
    assertThat(halfLogistic.allProved()).isTrue();
    assertThat(halfLogistic.relations()).hasSize(9).allMatch(one -> one.finding().cases() > 0);
    assertThat(written(RecurrenceFormat.TEXT, false))
        .contains("pdf(x) == 1 - cdf(x) - 1/2*(1 - cdf(x))^2", "All 9 relations are proved")
        .doesNotContain("G(x)");
    assertThat(written(RecurrenceFormat.MARKDOWN, true)).contains("G(x) = ", "### Side conditions");
    assertThat(written(RecurrenceFormat.CSV, false).lines()).hasSize(10);
    assertThat(written(RecurrenceFormat.JSON, false)).contains("\"status\": \"proved\"");
  }

  @Test
  void latexIsAWholeDocumentInThePapersNotation() {
    assertThat(written(RecurrenceFormat.LATEX, false))
        .startsWith("\\documentclass")
        .contains("\\mu_{r-1:m-1:n+1}^{(R_1,\\dots,R_{r-1}+R_{r}+2,\\dots,R_m)^{(k+1)}}")
        .contains("\\mu_{1,s-1:m-1:n}^{(R_{1}+R_{2}+1,\\dots,R_m)^{(k+1,l)}}")
        .endsWith("\\end{document}\n");
  }

  @Test
  void theClaimFileGivesTheRecurrenceRouteItsRules(@TempDir Path folder) throws IOException {
    Path rules = Files.writeString(folder.resolve("rules.toml"), halfLogistic.claimFile());

    Run run =
        Run.line(
            "moments --dist half-logistic --scheme 1 --route recurrence --format json --rules "
                + rules);

    // The smaller of two has the mean 2 (log 4 - 1), the integral of (2/(1 + e^x))^2.
    assertThat(run.objects("values").get(0))
        .containsEntry("route", "recurrence")
        .containsEntry("value", "0.77258872223978123767");
  }

  @Test
  void noEquationIsSaidPlainly() {
    Run run = Run.line("derive --dist lognormal");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("No differential equation of the supported form was found");
  }

  @Test
  void unusableNamesAreRefused() {
    assertThat(Run.line("derive --cdf 1-exp(-x^n)").err()).contains("n belongs to the scheme");
    Run run = Run.line("derive --dist weibull --assume shap>1");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("did you mean 'shape'");
  }
}
