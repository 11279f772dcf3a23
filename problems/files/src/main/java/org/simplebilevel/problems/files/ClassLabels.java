package org.simplebilevel.problems.files;

import java.util.Collection;
import org.simplebilevel.problems.files.internal.column.TwoClasses;
import org.simplebilevel.spi.io.DataFiles;

/**
 * Numbers the two classes of a target that is text: 0 and 1, in alphabetical order.
 *
 * @deprecated It was public only for the Spark module. Read files with {@link DataFiles}.
 */
@Deprecated(since = "1.2.0")
public final class ClassLabels {
  private final TwoClasses classes;

  public ClassLabels(Collection<String> labels) {
    classes = new TwoClasses(labels);
  }

  public double value(String label) {
    return classes.value(label);
  }

  @Override
  public String toString() {
    return classes.toString();
  }
}
