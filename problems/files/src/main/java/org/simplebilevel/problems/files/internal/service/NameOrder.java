package org.simplebilevel.problems.files.internal.service;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.column.ColumnChoice;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.Table;

/** Puts what a file gives for each unknown in the unknowns' order, where both have names. */
final class NameOrder {
  private static final int ABSENT = -1;
  private static final int REPEATED = -2;

  private final List<String> given;
  private final List<String> unknowns;

  /** For each unknown, its place in the file. */
  private final int[] places;

  private NameOrder(List<String> given, List<String> unknowns) {
    this.given = given;
    this.unknowns = unknowns;
    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> loose = new HashMap<>();
    for (int k = 0; k < given.size(); k++) {
      exact.merge(given.get(k), k, (one, other) -> REPEATED);
      loose.merge(key(given.get(k)), k, (one, other) -> REPEATED);
    }
    places =
        unknowns.stream()
            .mapToInt(name -> exact.getOrDefault(name, loose.getOrDefault(key(name), ABSENT)))
            .toArray();
  }

  /** Takes a row or a column, and returns a column if it had to be rearranged. */
  static Contents ofVector(Contents vector, List<String> unknowns) {
    Matrix matrix = vector.table().matrix();
    List<String> given = matrix.columns() == 1 ? vector.rowNames() : vector.table().columnNames();
    if (given.isEmpty() || unknowns.isEmpty() || vector.targets().isPresent()) {
      return vector;
    }
    NameOrder order = new NameOrder(given, unknowns);
    if (order.isInOrder()) {
      return vector;
    }
    if (!order.isComplete()) {
      return order.byPosition(vector);
    }
    double[] values = matrix.toDense().values();
    double[] ordered = IntStream.of(order.places).mapToDouble(k -> values[k]).toArray();
    return order.byName(
        vector
            .withTable(new Table(new DenseMatrix(ordered.length, 1, ordered), List.of()))
            .withRowNames(unknowns));
  }

  /** The rows of a square matrix may follow its columns, so it is left as it is. */
  static Contents ofColumns(Contents contents, List<String> unknowns) {
    List<String> given = contents.table().columnNames();
    if (given.isEmpty() || given.size() != unknowns.size()) {
      return contents;
    }
    NameOrder order = new NameOrder(given, unknowns);
    Matrix matrix = contents.table().matrix();
    if (!order.isMisplaced()) {
      return contents;
    }
    if (!order.isComplete() || matrix.rows() == matrix.columns()) {
      return contents.withWarnings(
          List.of(
              "its header has the unknowns in another order, but its columns are taken by"
                  + " position; give them in the order "
                  + Messages.list(unknowns)));
    }
    return order.byName(
        contents.withTable(new Table(ColumnChoice.take(matrix.toDense(), order.places), unknowns)));
  }

  /** Returns whether two lists hold the same names in different orders. */
  static boolean isShuffle(List<String> one, List<String> other) {
    if (one.isEmpty() || one.size() != other.size() || one.equals(other)) {
      return false;
    }
    NameOrder order = new NameOrder(one, other);
    return order.isComplete() && order.isMisplaced();
  }

  private boolean isInOrder() {
    return given.size() == unknowns.size()
        && IntStream.range(0, places.length)
            .allMatch(
                j ->
                    places[j] == j
                        || (places[j] < 0 && key(given.get(j)).equals(key(unknowns.get(j)))));
  }

  private boolean isComplete() {
    return IntStream.of(places).filter(k -> k >= 0).distinct().count() == places.length;
  }

  private boolean isMisplaced() {
    return IntStream.range(0, places.length).anyMatch(j -> places[j] >= 0 && places[j] != j);
  }

  private Contents byName(Contents ordered) {
    List<String> surplus = new ArrayList<>(given);
    Arrays.stream(places).forEach(k -> surplus.set(k, ""));
    surplus.removeIf(String::isEmpty);
    return ordered
        .withNotes(List.of("order: matched to the unknowns by name"))
        .withWarnings(
            surplus.isEmpty()
                ? surplus
                : List.of(
                    "its entries for "
                        + Messages.list(surplus)
                        + " fit no unknown, and go unused"));
  }

  private Contents byPosition(Contents vector) {
    List<String> lacking =
        IntStream.range(0, places.length)
            .filter(j -> places[j] < 0)
            .mapToObj(unknowns::get)
            .toList();
    String cause =
        "it does not name these unknowns exactly once: "
            + Messages.list(lacking.isEmpty() ? unknowns : lacking);
    boolean sameSize = given.size() == unknowns.size();
    boolean related = lacking.size() < unknowns.size();
    if (related && (isMisplaced() || !sameSize)) {
      throw new InputException(cause + "; give each of them one entry");
    }
    // An index that pandas or R wrote claims to name nothing.
    boolean counted = given.stream().allMatch(name -> name.matches("\\d+"));
    return counted || !sameSize
        ? vector
        : vector.withWarnings(
            List.of(
                cause + ", so its entries are taken by position; rename them, or drop the names"));
  }

  /** A saved name may have gained an apostrophe, and one in a comment may have lost its mark. */
  private static String key(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return plain.replaceAll("\\p{Cc}", " ").strip().replaceFirst("^['#%]\\s*(?=.)", "");
  }
}
