package org.momus.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Objects;
import java.util.UUID;
import org.momus.api.InputException;

/** Writes a file whole or not at all, and never over an input. */
public final class SafeFiles {
  private SafeFiles() {}

  public static void write(Path target, byte[] content, Collection<Path> inputs) {
    Path absolute = target.toAbsolutePath();
    try {
      if (Files.isDirectory(absolute)) {
        throw new InputException("cannot write " + target + ": it is a folder");
      }
      for (Path input : inputs) {
        if (Files.exists(absolute) && Files.exists(input) && Files.isSameFile(absolute, input)) {
          throw new InputException(
              "will not write " + target + ": it is an input; choose another place");
        }
      }
      Path folder = Files.createDirectories(Objects.requireNonNull(absolute.getParent()));
      // Not createTempFile: its owner-only permissions would pass to the result.
      Path draft = folder.resolve(".momus-" + UUID.randomUUID() + ".tmp");
      try {
        Files.write(draft, content, StandardOpenOption.CREATE_NEW);
        Files.move(draft, absolute, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot write " + target + ": " + e.getClass().getSimpleName() + ", " + e.getMessage(),
          e);
    }
  }
}
