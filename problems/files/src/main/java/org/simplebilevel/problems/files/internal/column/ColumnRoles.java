package org.simplebilevel.problems.files.internal.column;

import java.util.BitSet;
import java.util.List;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.ReadOptions;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/**
 * What a user's options make of each column of a file.
 *
 * @param target the target, or -1
 * @param kept the columns that may go into the matrix
 * @param listed those that the user asks for
 * @param dummies those that are coded as dummies
 */
public record ColumnRoles(int target, BitSet kept, BitSet listed, BitSet dummies) {
  public static ColumnRoles of(
      ReadOptions options, Purpose purpose, List<String> names, int count) {
    int target = options.target().map(name -> ColumnChoice.find(name, names, count)).orElse(-1);
    BitSet ignored = ColumnChoice.ignored(options.ignored(), target, names, count);
    BitSet dummies = new ColumnList(options.dummies(), names, count).without(target, "a dummy");
    if (dummies.intersects(ignored)) {
      dummies.and(ignored);
      throw new InputException(
          ColumnChoice.describe(dummies.nextSetBit(0), names)
              + " is both ignored and a dummy; choose one");
    }
    BitSet listed = new ColumnList(options.features(), names, count).without(target, "a feature");
    listed.or(dummies);
    listed.andNot(ignored);
    BitSet kept = (BitSet) listed.clone();
    // A vector that is one column of a table needs none of the others.
    if (options.features().isEmpty() && !(purpose.wantsVector() && target >= 0)) {
      kept.set(0, count);
      kept.andNot(ignored);
    }
    if (target >= 0) {
      kept.clear(target);
    }
    return new ColumnRoles(target, kept, listed, dummies);
  }
}
