package org.momus;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apfloat.ApfloatContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.momus.api.DistributionSpec;
import org.momus.api.InputException;
import org.momus.api.LifeTest;
import org.momus.api.Route;
import org.momus.api.SampleSpec;
import org.momus.api.check.CheckRequest;
import org.momus.api.inference.FitRequest;
import org.momus.api.value.ValueTable;

/** The promises of the Java API. */
class MomusTest {
  private static final DistributionSpec WEIBULL = DistributionSpec.of("weibull(shape=2)");
  private static final SampleSpec SCHEME = SampleSpec.scheme(1, 0, 1);

  /** Numerical work, then algebra; it prints only if a promise is broken. */
  static final class QuietCaller {
    private QuietCaller() {}

    public static void main(String[] args) {
      Momus momus = Momus.create().withDigits(6);
      momus.blue(WEIBULL, SCHEME);
      momus
          .withCrossCheck(true)
          .moments(DistributionSpec.of("gamma(shape=2)").withParameter("scale", "2"), SCHEME);
      momus.fit(FitRequest.of(DistributionSpec.of("weibull"), LifeTest.of(new double[] {1, 2, 4})));
      momus.check(CheckRequest.of(Path.of(args[0])));

      Object settings = ApfloatContext.getGlobalContext().getProperties();
      momus
          .withRoute(Route.RECURRENCE)
          .moments(DistributionSpec.of("power-lomax(4, 2, 1)"), SCHEME, List.of("2"), List.of(2));
      if (!settings.equals(ApfloatContext.getGlobalContext().getProperties())) {
        System.out.println("apfloat's settings changed");
      }
      Thread.getAllStackTraces().keySet().stream()
          .filter(thread -> !thread.isDaemon() && !thread.equals(Thread.currentThread()))
          .forEach(thread -> System.out.println(thread + " holds the JVM open"));
    }
  }

  @Test
  void itIsSilentEndsAndStartsSymjaOnlyForAlgebra(@TempDir Path scratch) throws Exception {
    Path table = scratch.resolve("t.csv");
    Files.writeString(table, "# distribution: exponential\n# quantity: mean\nn,1,2\n2,0.50,1.05\n");
    Path log = scratch.resolve("classes.txt");

    String output =
        ChildJvm.run(
            scratch,
            "-Xlog:class+load:file=\"" + log + "\"",
            QuietCaller.class.getName(),
            table.toString());

    assertThat(output).isEmpty();
    String loaded = Files.readString(log);
    assertThat(loaded.indexOf("org.matheclipse.core.expression.F "))
        .as("Symja starts after the numerical work")
        .isGreaterThan(loaded.indexOf("org.momus.api.check.CheckReport "));
  }

  @Test
  void onlyTheCommandLineTouchesTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.momus.cli")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(
            new ClassFileImporter()
                .importUrl(Momus.class.getProtectionDomain().getCodeSource().getLocation()));
  }

  @Test
  void itsSignaturesNameNoInternalType() {
    for (Method method : Momus.class.getMethods()) {
      assertThat(method.toGenericString()).doesNotContainPattern("org\\.momus\\.(?!api\\.|Momus)");
    }
  }

  @Test
  void threadsThatShareAnInstanceGetWhatOneThreadGets() throws Exception {
    Momus momus = Momus.create().withDigits(8);
    Callable<ValueTable> work = () -> momus.covariances(WEIBULL, SCHEME);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<ValueTable>> results = threads.invokeAll(Collections.nCopies(4, work));
      ValueTable alone = work.call();
      for (Future<ValueTable> result : results) {
        assertThat(result.get()).isEqualTo(alone);
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aSettingMakesACopy() {
    Momus momus = Momus.create();
    assertThat(momus.withDigits(50).withRoute(Route.MIXTURE).digits()).isEqualTo(50);
    assertThat(momus.digits()).isEqualTo(20);
    assertThat(momus.route()).isEqualTo(Route.AUTO);
  }

  @Test
  void badInputIsAnInputException() {
    assertThatThrownBy(() -> Momus.create().moments(WEIBULL, SampleSpec.scheme(1, -1)))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aNullSampleIsNoEmptyResult() {
    assertThatThrownBy(() -> Momus.create().moments(WEIBULL, null)).hasMessage("sample");
  }
}
