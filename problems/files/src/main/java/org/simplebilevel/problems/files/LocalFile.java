package org.simplebilevel.problems.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ByteSource;

/** A file or a pipe as bytes that can be read again and again, unpacked if they are gzip. */
final class LocalFile implements ByteSource, Closeable {
  private static final int BUFFER = 1 << 16;

  private final List<Path> copies = new ArrayList<>();
  private final long mostUnpacked;
  private Path path;
  private boolean packed;
  private long size;

  private LocalFile(Path path, long mostUnpacked) {
    this.path = path;
    this.mostUnpacked = mostUnpacked;
  }

  static LocalFile of(Path path, long mostUnpacked) throws IOException {
    LocalFile file = new LocalFile(path, mostUnpacked);
    try {
      if (!Files.isRegularFile(path)) {
        file.copy(new LimitedStream(Files.newInputStream(path), mostUnpacked));
      }
      file.size = Files.size(file.path);
      try (InputStream start = file.open()) {
        file.packed = start.read() == 0x1f && start.read() == 0x8b;
      }
      return file;
    } catch (IOException | InputException e) {
      file.close();
      throw e;
    }
  }

  boolean isPacked() {
    return packed;
  }

  @Override
  public InputStream open() throws IOException {
    InputStream raw = Files.newInputStream(path);
    try {
      return packed ? new LimitedStream(new GZIPInputStream(raw, BUFFER), mostUnpacked) : raw;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  @Override
  public Path file() throws IOException {
    if (packed) {
      copy(open());
      packed = false;
      size = Files.size(path);
    }
    return path;
  }

  @Override
  public long sizeAtMost() {
    return packed ? size * Limits.DEFLATE_MOST_RATIO : size;
  }

  @Override
  public void close() {
    // Windows cannot delete a file that is still mapped; the hook set in copy() tries again.
    copies.removeIf(copy -> copy.toFile().delete());
  }

  private void copy(InputStream bytes) throws IOException {
    try (bytes) {
      path = Files.createTempFile("bilevel-", ".input");
      copies.add(path);
      path.toFile().deleteOnExit();
      try (OutputStream output = Files.newOutputStream(path)) {
        bytes.transferTo(output);
      }
    }
  }
}
