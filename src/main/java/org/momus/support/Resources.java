package org.momus.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** The files packed with Momus. Paths are relative to {@code org/momus/}. */
public final class Resources {
  private static final String ROOT = "org/momus/";

  private Resources() {}

  public static Optional<String> text(String path) {
    try (InputStream in = Resources.class.getResourceAsStream("/" + ROOT + path)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every file below a folder such as "bundled/proofs", sorted, relative to that folder. */
  public static List<String> list(String folder) {
    URL url = Resources.class.getResource("/" + ROOT + folder);
    if (url == null) {
      return List.of();
    }
    try {
      if (url.openConnection() instanceof JarURLConnection connection) {
        String prefix = ROOT + folder + "/";
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
          return jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.startsWith(prefix) && !name.endsWith("/"))
              .map(name -> name.substring(prefix.length()))
              .sorted()
              .toList();
        }
      }
      Path root = Path.of(url.toURI());
      try (Stream<Path> files = Files.walk(root)) {
        return files
            .filter(Files::isRegularFile)
            .map(file -> root.relativize(file).toString().replace('\\', '/'))
            .sorted()
            .toList();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
