package org.simplebilevel.problems.files;

import java.util.Optional;
import org.simplebilevel.problems.files.internal.sparsetext.LibsvmLineParser;
import org.simplebilevel.spi.io.DataFiles;

/**
 * Parses the lines of a LIBSVM file one by one.
 *
 * @deprecated It was public only for the Spark module. Read files with {@link DataFiles}.
 */
@Deprecated(since = "1.2.0")
public final class LibsvmRowParser {
  private final LibsvmLineParser parser = new LibsvmLineParser();

  public boolean parse(byte[] line, int from, int to) {
    return parser.parse(line, from, to);
  }

  public double target() {
    return parser.target();
  }

  public Optional<String> label() {
    return parser.label();
  }

  public int count() {
    return parser.count();
  }

  public int index(int entry) {
    return parser.index(entry);
  }

  public double value(int entry) {
    return parser.value(entry);
  }
}
