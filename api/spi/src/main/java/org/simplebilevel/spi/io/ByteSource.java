package org.simplebilevel.spi.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** The bytes of a file, after unpacking. They can be read any number of times. */
public interface ByteSource {
  /** Opens the bytes at their start. The caller closes the stream. */
  InputStream open() throws IOException;

  /** Returns a regular file with the same bytes. It may be a copy that is gone after the read. */
  Path file() throws IOException;

  /** Returns a bound on the number of bytes, against which to check a header's promise. */
  default long sizeAtMost() {
    return Long.MAX_VALUE;
  }
}
