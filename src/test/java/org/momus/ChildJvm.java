package org.momus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a class in a JVM of its own, with the tests' class path and a scratch folder on it. */
public final class ChildJvm {
  private ChildJvm() {}

  /** What the class wrote to stdout and stderr. It must end by itself, with status 0. */
  public static String run(Path scratch, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"));
    command.add(scratch + File.pathSeparator + System.getProperty("java.class.path"));
    command.addAll(List.of(arguments));
    Path log = scratch.resolve("output.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    // The JVM announces each of these on stderr.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    int status = builder.start().waitFor();
    String output = Files.readString(log).replace("\r\n", "\n");
    assertThat(status).as(output).isZero();
    return output;
  }
}
