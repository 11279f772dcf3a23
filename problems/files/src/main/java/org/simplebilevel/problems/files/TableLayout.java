package org.simplebilevel.problems.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.table.Layout;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/**
 * How a table of text is to be read.
 *
 * @deprecated It was public only for the Spark module. {@link DataFiles#inspect} tells how a file
 *     is read.
 */
@Deprecated(since = "1.2.0")
public final class TableLayout implements Serializable {
  private static final long serialVersionUID = 2L;

  private final Layout layout;

  private TableLayout(Layout layout) {
    this.layout = layout;
  }

  public static TableLayout detect(
      InputStream text, Purpose purpose, Optional<String> target, List<String> ignored)
      throws IOException {
    return new TableLayout(Layout.detect(text, purpose, target, ignored));
  }

  public TableRowParser newParser() {
    return new TableRowParser(layout.newParser());
  }

  public long firstDataLine() {
    return layout.firstDataLine();
  }

  public int featureCount() {
    return layout.featureCount();
  }

  public List<String> featureNames() {
    return layout.featureNames();
  }

  public boolean hasClassLabels() {
    return layout.hasClassLabels();
  }

  public List<String> notes() {
    return layout.notes();
  }

  public List<String> warnings() {
    return layout.warnings();
  }
}
