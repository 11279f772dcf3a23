package org.simplebilevel.experiments.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.simplebilevel.experiments.internal.sheet.Sheet.Column;
import org.simplebilevel.experiments.internal.study.Parameters;

/** Gives the parameters of a grid columns of their own, in place of long labels that look alike. */
final class Variants {
  private static final int FEWEST = 3;
  private static final int MOST_PARAMETERS = 3;

  private final Map<String, String> names = new HashMap<>();

  /** Under each parameter, its value for each label that has one. */
  private final Map<String, Map<String, String>> values = new LinkedHashMap<>();

  private Variants() {}

  /** Returns the columns that name the rows with these labels. The first holds the algorithm. */
  static List<Column> columns(List<String> labels) {
    Map<String, List<String>> byShape = new LinkedHashMap<>();
    labels.stream()
        .distinct()
        .forEach(
            label ->
                byShape
                    .computeIfAbsent(Parameters.of(label).shape(), shape -> new ArrayList<>())
                    .add(label));
    Variants variants = new Variants();
    byShape.values().forEach(variants::add);
    return variants.values.size() > MOST_PARAMETERS
        ? List.of(Column.ofWords("algorithm", labels.stream()))
        : variants.columnsOf(labels);
  }

  private void add(List<String> family) {
    List<Parameters> all = family.stream().map(Parameters::of).toList();
    List<String> parameters = all.get(0).names();
    // A label with one number is short already, and a name that recurs could head no column.
    if (family.size() < FEWEST
        || parameters.size() < 2
        || Set.copyOf(parameters).size() < parameters.size()) {
      return;
    }
    List<Integer> varying =
        IntStream.range(0, parameters.size())
            .filter(k -> all.stream().map(one -> one.values().get(k)).distinct().count() > 1)
            .boxed()
            .toList();
    for (int i = 0; i < family.size(); i++) {
      String label = family.get(i);
      names.put(label, Parameters.without(label, varying.stream().map(parameters::get).toList()));
      for (int k : varying) {
        values
            .computeIfAbsent(parameters.get(k), name -> new HashMap<>())
            .put(label, all.get(i).values().get(k));
      }
    }
  }

  private List<Column> columnsOf(List<String> labels) {
    List<Column> columns = new ArrayList<>();
    columns.add(
        Column.ofWords(
            "algorithm", labels.stream().map(label -> names.getOrDefault(label, label))));
    values.forEach(
        (name, byLabel) ->
            columns.add(
                Column.ofNumbers(
                    name, labels.stream().map(label -> byLabel.getOrDefault(label, "")))));
    return columns;
  }
}
