package org.simplebilevel.problems.files;

import java.util.Optional;
import org.simplebilevel.problems.files.internal.table.RowParser;
import org.simplebilevel.spi.io.DataFiles;

/**
 * Parses the lines of a table one by one.
 *
 * @deprecated It was public only for the Spark module. Read files with {@link DataFiles}.
 */
@Deprecated(since = "1.2.0")
public final class TableRowParser {
  private final RowParser parser;

  TableRowParser(RowParser parser) {
    this.parser = parser;
  }

  public boolean parse(byte[] line, int from, int to, double[] features, int offset) {
    return parser.parse(line, from, to, features, offset);
  }

  public double target() {
    return parser.target();
  }

  public Optional<String> label() {
    return parser.label();
  }
}
