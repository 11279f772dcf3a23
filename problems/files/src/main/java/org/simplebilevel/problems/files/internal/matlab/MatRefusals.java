package org.simplebilevel.problems.files.internal.matlab;

import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.spi.InputException;

/** What the readers of all versions say of a value that holds no matrix. */
final class MatRefusals {
  static final String TEXT = "text; convert it with str2double";
  static final String OBJECT =
      "a MATLAB object, such as a table; save plain numbers, with table2array or double";

  private MatRefusals() {}

  static void checkNesting(int depth) {
    if (depth > Limits.MOST_NESTING) {
      throw new InputException(
          "its structs or cells nest deeper than the limit of "
              + Limits.MOST_NESTING
              + "; save the array alone");
    }
  }
}
