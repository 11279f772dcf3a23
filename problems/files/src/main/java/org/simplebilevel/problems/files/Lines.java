package org.simplebilevel.problems.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.spi.io.DataFiles;

/**
 * The lines of a text with any line ends, as ranges of a reused buffer.
 *
 * @deprecated It was public only for the Spark module. Read files with {@link DataFiles}.
 */
@Deprecated(since = "1.2.0")
public final class Lines implements Closeable {
  private final LineReader lines;

  private Lines(LineReader lines) {
    this.lines = lines;
  }

  public static Lines of(InputStream source) throws IOException {
    return new Lines(LineReader.of(source));
  }

  public static Lines ofTable(InputStream source) throws IOException {
    return new Lines(LineReader.ofTable(source));
  }

  public boolean next() throws IOException {
    return lines.next();
  }

  public byte[] bytes() {
    return lines.bytes();
  }

  public int start() {
    return lines.start();
  }

  public int end() {
    return lines.end();
  }

  public long number() {
    return lines.number();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
