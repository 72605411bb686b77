package org.momus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaExampleTest {
  private static final Path SOURCE =
      Path.of("examples/java-api/src/main/java/example/Example.java");

  @Test
  void theManualShowsTheExampleProjectAndItsOutput(@TempDir Path scratch) throws Exception {
    String classPath = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                classPath,
                "-d",
                scratch.toString(),
                SOURCE.toString());
    assertThat(status).isZero();

    assertThat(text(Path.of("docs/java-api.md")))
        .contains("```java\n" + text(SOURCE) + "```")
        .contains("```text\n" + ChildJvm.run(scratch, "example.Example") + "```");
  }

  private static String text(Path file) throws Exception {
    return Files.readString(file).replace("\r\n", "\n");
  }
}
