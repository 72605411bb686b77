package org.momus.check;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * A file to check, which is read only when its turn comes.
 *
 * @param name the file as reports name it
 * @param named whether the user named this very file, and not just a folder above it
 * @param copy where its corrected copy goes, below the folder for copies
 */
record Input(String name, boolean named, Path copy, Supplier<byte[]> content) {
  static boolean isClaimFile(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".toml");
  }

  boolean isClaimFile() {
    return isClaimFile(name);
  }
}
