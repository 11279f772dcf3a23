package org.simplebilevel.problems.files;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.Table;

/** Finds the columns that a user names, and takes them out of a matrix. */
public final class Columns {
  private Columns() {}

  /** Finds a column by its name, by its name in any case, or by its number from 1. */
  public static int find(String wanted, List<String> names, int count) {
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
      return found.get(0);
    }
    int number = wanted.matches("[0-9]{1,9}") ? Integer.parseInt(wanted) : 0;
    if (number < 1 || number > count) {
      throw new InputException(
          "there is no column " + Messages.quote(wanted) + "; " + choices(names, count));
    }
    return number - 1;
  }

  static boolean sameName(String one, String other) {
    return comparable(one).equalsIgnoreCase(comparable(other));
  }

  /** Returns the request to name a target, with the choices. */
  public static InputException targetNeeded(List<String> names, int count) {
    return new InputException(
        "say with --target which column is the target; " + choices(names, count));
  }

  /** Returns the ignored columns, none of which may be the target. */
  public static BitSet ignored(List<String> wanted, int target, List<String> names, int count) {
    BitSet columns = new BitSet();
    for (String name : wanted) {
      int column = find(name, names, count);
      if (column == target) {
        throw new InputException(
            "column " + Messages.quote(name) + " is both the target and ignored; choose one");
      }
      columns.set(column);
    }
    return columns;
  }

  /** Takes a request's target and ignored columns out of contents. Sparse stays sparse. */
  static Contents choose(Contents contents, ReadRequest request) {
    if (request.target().isEmpty() && request.ignored().isEmpty()) {
      return contents;
    }
    if (request.target().isPresent() && contents.targets().isPresent()) {
      throw new InputException("this format marks its own target; leave out --target");
    }
    Matrix matrix = contents.table().matrix();
    List<String> names = contents.table().columnNames();
    int target = request.target().map(name -> find(name, names, matrix.columns())).orElse(-1);
    BitSet kept = ignored(request.ignored(), target, names, matrix.columns());
    kept.flip(0, matrix.columns());
    Contents result = contents;
    if (target >= 0) {
      kept.clear(target);
      result = result.withTargets(take(matrix, new int[] {target}).toDense().values());
    }
    List<String> keptNames = names.isEmpty() ? names : kept.stream().mapToObj(names::get).toList();
    return result.withTable(new Table(take(matrix, kept.stream().toArray()), keptNames));
  }

  private static Matrix take(Matrix matrix, int[] columns) {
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
        ? "the columns have no names, so give " + numbers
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
