package org.simplebilevel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.simplebilevel.spi.InputException;

/** Keeps a command's outputs from overwriting its inputs or each other. */
final class Outputs {
  private Outputs() {}

  static void requireDistinct(List<Path> outputs, List<Path> inputs) throws IOException {
    List<Path> taken = new ArrayList<>(inputs);
    for (Path output : outputs) {
      for (Path other : taken) {
        if (isSame(output, other)) {
          throw new InputException(
              "writing " + output + " would overwrite another file of this command; rename it");
        }
      }
      taken.add(output);
    }
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    boolean bothExist = Files.exists(one) && Files.exists(other);
    return bothExist
        ? Files.isSameFile(one, other)
        : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
