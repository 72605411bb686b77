package org.momus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.momus.ChildJvm;

/** What must not depend on the machine's memory or cores. */
class MachineTest {
  @TempDir Path scratch;

  private String run(String option, String[] commands) throws IOException, InterruptedException {
    return ChildJvm.run(scratch, option, Batch.class.getName(), String.join(";", commands));
  }

  @Test
  void aSmallHeapIsEnoughToRefuseAHugeRequest() throws IOException, InterruptedException {
    String[] commands = {
      "moments --dist normal --n 900000000",
      "moments --dist normal --n 3 --digits 100000",
      "moments --dist normal --scheme 0^900000000",
      "moments --dist normal --records 900000000",
      "moments --dist normal --all-schemes --n 60",
      "covariances --dist normal --n 100000",
      "blue --dist normal --n 100000",
      "moments --n 1 --cdf " + "(".repeat(5_000) + "x" + ")".repeat(5_000)
    };
    assertThat(run("-Xmx48m", commands).lines())
        .filteredOn(line -> line.startsWith("2: "))
        .hasSize(commands.length)
        .allMatch(line -> line.contains("limit of "));
  }

  @Test
  void theBytesAreTheSameAtAnyThreadCount() throws IOException, InterruptedException {
    String[] commands = {
      "covariances --dist hjorth(2,3,4) --all-schemes --n 6 --digits 10 --format json",
      "blue --dist logistic --n 12 --digits 10",
      "simulate --dist weibull(2) --scheme 2,0,3,0 --replications 200 --seed 7"
    };
    String alone = run("-Dmomus.threads=1", commands);
    assertThat(alone.lines().filter(line -> line.startsWith("0: "))).hasSize(commands.length);
    assertThat(run("-Dmomus.threads=5", commands)).isEqualTo(alone);
  }

  /** Runs commands that semicolons part, and prints the status of each before its output. */
  static final class Batch {
    private Batch() {}

    public static void main(String[] arguments) {
      for (String command : arguments[0].split(";", -1)) {
        StringWriter text = new StringWriter();
        int status = Main.run(command.split(" ", -1), text, text);
        System.out.println(status + ": " + text);
      }
    }
  }
}
