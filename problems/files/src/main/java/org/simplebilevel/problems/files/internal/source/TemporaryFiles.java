package org.simplebilevel.problems.files.internal.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The copies that one reading needs. */
public final class TemporaryFiles implements Closeable {
  private final List<Path> files = new ArrayList<>();

  public Path create() throws IOException {
    Path file = Files.createTempFile("bilevel-", ".input");
    files.add(file);
    file.toFile().deleteOnExit();
    return file;
  }

  @Override
  public void close() {
    // Windows cannot delete a file that is still mapped; the hook set in create() tries again.
    files.removeIf(file -> file.toFile().delete());
  }
}
