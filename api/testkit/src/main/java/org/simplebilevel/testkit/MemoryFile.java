package org.simplebilevel.testkit;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.ByteSource;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.ReadRequest;

/** Bytes in memory, which go to a temporary file only if a format asks for one. */
final class MemoryFile implements ByteSource {
  private final byte[] bytes;
  private @Nullable Path copy;

  private MemoryFile(byte[] bytes) {
    this.bytes = bytes;
  }

  static Matrix read(FileFormat format, byte[] bytes, Function<ByteSource, ReadRequest> request)
      throws IOException {
    MemoryFile file = new MemoryFile(bytes);
    try {
      return format.read(request.apply(file)).table().matrix();
    } finally {
      if (file.copy != null) {
        Files.deleteIfExists(file.copy);
      }
    }
  }

  @Override
  public InputStream open() {
    return new ByteArrayInputStream(bytes);
  }

  @Override
  public Path file() throws IOException {
    if (copy == null) {
      copy = Files.write(Files.createTempFile("bilevel-check", null), bytes);
    }
    return copy;
  }

  @Override
  public long sizeAtMost() {
    return bytes.length;
  }
}
