package org.simplebilevel.problems.files.internal.column;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadOptions;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.Table;

/** Finds the columns that a user names, and takes them out of a matrix. */
public final class ColumnChoice {
  private ColumnChoice() {}

  /** Finds a column by its name, by its name in any case, or by its number from 1. */
  public static int find(String wanted, List<String> names, int count) {
    OptionalInt column = lookUp(wanted, names, count);
    if (column.isEmpty()) {
      throw new InputException(
          "there is no column " + Messages.quote(wanted) + "; " + choices(names, count));
    }
    return column.getAsInt();
  }

  public static OptionalInt lookUp(String wanted, List<String> names, int count) {
    List<Integer> found = matches(names, wanted::equals);
    if (found.isEmpty()) {
      found = matches(names, name -> sameName(name, wanted));
    }
    if (found.size() > 1) {
      throw new InputException(
          "columns "
              + (found.get(0) + 1)
              + " and "
              + (found.get(1) + 1)
              + " are both named "
              + Messages.quote(wanted)
              + "; give the column's number");
    }
    if (found.size() == 1) {
      return OptionalInt.of(found.get(0));
    }
    int number = wanted.matches("[0-9]{1,9}") ? Integer.parseInt(wanted) : 0;
    return number < 1 || number > count ? OptionalInt.empty() : OptionalInt.of(number - 1);
  }

  /** Returns text such as "column 2 (age)". */
  public static String describe(int column, List<String> names) {
    boolean named = column < names.size() && !names.get(column).isEmpty();
    return "column "
        + (column + 1)
        + (named ? " (" + Messages.shorten(names.get(column)) + ")" : "");
  }

  public static boolean sameName(String one, String other) {
    return comparable(one).equalsIgnoreCase(comparable(other));
  }

  /** Returns the request to name a target, with the choices. */
  public static InputException targetNeeded(List<String> names, int count) {
    return new InputException(
        "say with --target which column is the target; " + choices(names, count));
  }

  /** Returns the columns in lists of names, numbers and ranges. A range may span the target. */
  public static BitSet ignored(List<String> wanted, int target, List<String> names, int count) {
    return new ColumnList(wanted, names, count).without(target, "ignored");
  }

  /** Applies a request's choice of columns to contents. Sparse stays sparse. */
  public static Contents choose(Contents contents, ReadRequest request) {
    ReadOptions options = request.options();
    if (options.target().isPresent() && contents.targets().isPresent()) {
      throw new InputException("this format marks its own target; leave out --target");
    }
    Matrix matrix = contents.table().matrix();
    List<String> names = contents.table().columnNames();
    ColumnRoles roles = ColumnRoles.of(options, request.purpose(), names, matrix.columns());
    Contents result = contents;
    if (roles.target() >= 0) {
      result = result.withTargets(take(matrix, new int[] {roles.target()}).toDense().values());
    }
    int[] kept = roles.kept().stream().toArray();
    if (kept.length == matrix.columns() && roles.dummies().isEmpty()) {
      return result;
    }
    List<String> keptNames =
        names.isEmpty() && roles.dummies().isEmpty()
            ? names
            : IntStream.of(kept)
                .mapToObj(j -> names.isEmpty() ? "column " + (j + 1) : names.get(j))
                .toList();
    result = result.withTable(new Table(take(matrix, kept), keptNames));
    return Dummies.withCodes(
        result, roles.dummies().stream().map(j -> Arrays.binarySearch(kept, j)).toArray());
  }

  /** Copies columns; those of a sparse matrix must be in rising order. */
  public static Matrix take(Matrix matrix, int[] columns) {
    if (matrix instanceof SparseMatrix sparse) {
      Triplets entries = new Triplets(sparse.rows(), columns.length);
      for (int i = 0; i < sparse.rows(); i++) {
        for (int k = sparse.rowStarts()[i]; k < sparse.rowStarts()[i + 1]; k++) {
          int column = Arrays.binarySearch(columns, sparse.columnIndices()[k]);
          if (column >= 0) {
            entries.add(i, column, sparse.values()[k]);
          }
        }
      }
      return entries.toMatrix();
    }
    DenseMatrix taken = Limits.dense(matrix.rows(), columns.length);
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < columns.length; j++) {
        taken.values()[i * columns.length + j] = matrix.values()[i * matrix.columns() + columns[j]];
      }
    }
    return taken;
  }

  private static String choices(List<String> names, int count) {
    String numbers = "a number from 1 to " + count;
    return names.isEmpty()
        ? "the columns have no names, so give " + numbers + ", or the header's line with --header"
        : "give one of "
            + Messages.list(names.stream().filter(name -> !name.isEmpty()).toList())
            + ", or "
            + numbers;
  }

  private static List<Integer> matches(List<String> names, Predicate<String> test) {
    List<Integer> found = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      if (test.test(names.get(j))) {
        found.add(j);
      }
    }
    return found;
  }

  private static String comparable(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
  }
}
