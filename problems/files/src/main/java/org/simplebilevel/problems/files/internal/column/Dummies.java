package org.simplebilevel.problems.files.internal.column;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.Table;

/** Replaces a column of categories by a column of zeros and ones for each value that occurs. */
public final class Dummies {
  public static final String TOO_MANY =
      "it has more values than the limit of "
          + Limits.MOST_CATEGORIES
          + " for dummies; leave the column out (--ignore)";

  private Dummies() {}

  /** Turns columns of numbers into categories, in place. */
  static Contents withCodes(Contents contents, int[] columns) {
    Matrix matrix = contents.table().matrix();
    if (columns.length > 0 && matrix instanceof SparseMatrix) {
      throw new InputException("--dummies needs a table or a dense array, and this one is sparse");
    }
    Map<Integer, List<String>> categories = new HashMap<>();
    double[] values = matrix.values();
    for (int column : columns) {
      Map<Double, Integer> codes = new LinkedHashMap<>();
      for (int i = 0; i < matrix.rows(); i++) {
        int k = i * matrix.columns() + column;
        if (Double.isFinite(values[k])) {
          values[k] = codes.computeIfAbsent(values[k], value -> codes.size());
        }
        if (codes.size() > Limits.MOST_CATEGORIES) {
          throw new InputException(contents.table().columnNames().get(column) + ": " + TOO_MANY);
        }
      }
      categories.put(column, codes.keySet().stream().map(Dummies::spelled).toList());
    }
    return contents.withCategories(categories);
  }

  /** Puts the dummies where their column was, named {@code column=value}, in the values' order. */
  public static Contents expand(Contents contents, boolean dropFirst) {
    if (contents.categories().isEmpty()) {
      return contents;
    }
    Matrix matrix = contents.table().matrix();
    List<String> names = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    int[][] places = new int[matrix.columns()][];
    for (int j = 0; j < places.length; j++) {
      List<String> oldNames = contents.table().columnNames();
      String name = oldNames.isEmpty() ? "column " + (j + 1) : oldNames.get(j);
      if (!contents.categories().containsKey(j)) {
        places[j] = new int[] {names.size()};
        names.add(name);
        continue;
      }
      List<String> values = contents.categories().getOrDefault(j, List.of());
      Comparator<String> order = orderOf(values);
      TreeSet<String> occurring = new TreeSet<>(order);
      codesIn(matrix, j).stream().forEach(code -> occurring.add(values.get(code)));
      lookAlikes(name, List.copyOf(occurring)).ifPresent(warnings::add);
      String baseline = dropFirst && !occurring.isEmpty() ? occurring.pollFirst() : "";
      List<String> sorted = List.copyOf(occurring);

      int first = names.size();
      places[j] =
          values.stream()
              .mapToInt(value -> Collections.binarySearch(sorted, value, order))
              .map(k -> k < 0 ? -1 : first + k)
              .toArray();
      sorted.forEach(value -> names.add(name + "=" + value));
      notes.add(
          "dummies: "
              + Messages.shorten(name)
              + " is "
              + (sorted.isEmpty() ? "constant" : Messages.list(sorted))
              + (dropFirst ? ", against " + Messages.shorten(baseline) : ""));
    }
    DenseMatrix wide = Limits.dense(matrix.rows(), names.size());
    for (int j = 0; j < places.length; j++) {
      boolean coded = contents.categories().containsKey(j);
      for (int i = 0; i < matrix.rows(); i++) {
        double value = matrix.values()[i * places.length + j];
        int place = places[j][coded ? (int) value : 0];
        if (place >= 0) {
          wide.values()[i * names.size() + place] = coded ? 1 : value;
        }
      }
    }
    return contents
        .withTable(new Table(wide, names))
        .withCategories(Map.of())
        .withNotes(notes)
        .withWarnings(warnings);
  }

  private static BitSet codesIn(Matrix matrix, int column) {
    BitSet codes = new BitSet();
    for (int i = 0; i < matrix.rows(); i++) {
      codes.set((int) matrix.values()[i * matrix.columns() + column]);
    }
    return codes;
  }

  /** Numbers go by size, so that 1 and 1.0 are one value; words go by the alphabet. */
  private static Comparator<String> orderOf(List<String> values) {
    if (values.stream().allMatch(value -> value.matches("[-+]?\\d{1,400}(\\.\\d{1,400})?"))) {
      return Comparator.comparing(BigDecimal::new);
    }
    return Comparator.comparing(
        Dummies::canonical, String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()));
  }

  /** Unicode has several spellings of one word. */
  private static String canonical(String value) {
    return Normalizer.normalize(value, Normalizer.Form.NFKC);
  }

  private static Optional<String> lookAlikes(String column, List<String> values) {
    Map<String, String> seen = new HashMap<>();
    for (String value : values) {
      String key = canonical(value).toLowerCase(Locale.ROOT).replaceAll("\\s|\\.$", "");
      String other = seen.putIfAbsent(key, value);
      if (other != null) {
        return Optional.of(
            Messages.shorten(column)
                + " has the values "
                + Messages.quote(other)
                + " and "
                + Messages.quote(value)
                + ", which get a dummy each; spell them alike if they are one");
      }
    }
    return Optional.empty();
  }

  private static String spelled(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
