package org.simplebilevel.problems.files;

import java.util.BitSet;
import java.util.List;
import org.simplebilevel.problems.files.internal.column.ColumnChoice;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ReadOptions;

/**
 * Finds the columns that a user names.
 *
 * @deprecated It was public only for the Spark module. Choose columns with {@link ReadOptions}.
 */
@Deprecated(since = "1.2.0")
public final class Columns {
  private Columns() {}

  public static int find(String wanted, List<String> names, int count) {
    return ColumnChoice.find(wanted, names, count);
  }

  public static InputException targetNeeded(List<String> names, int count) {
    return ColumnChoice.targetNeeded(names, count);
  }

  public static BitSet ignored(List<String> wanted, int target, List<String> names, int count) {
    return ColumnChoice.ignored(wanted, target, names, count);
  }
}
