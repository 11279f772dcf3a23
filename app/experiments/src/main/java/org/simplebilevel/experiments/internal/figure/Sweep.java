package org.simplebilevel.experiments.internal.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.simplebilevel.experiments.internal.study.Parameters;

/**
 * Problems or algorithms whose full specs differ only in one number, or in two that span a grid.
 *
 * @param parameters the names of those numbers
 * @param points their values, under each label
 */
record Sweep(List<String> parameters, Map<String, List<Double>> points) {
  private static final int FEWEST_POINTS = 3;

  /** Numbers that rise together, as sizes listed by hand do, span no grid. */
  private static final double LEAST_FILL = 0.6;

  private record Item(String label, List<Double> numbers) {}

  /** Finds the sweeps among specs, given under their labels. */
  static List<Sweep> among(Map<String, String> specs) {
    Map<String, List<Item>> byShape = new LinkedHashMap<>();
    specs.forEach(
        (label, spec) -> {
          Parameters found = Parameters.of(spec);
          byShape
              .computeIfAbsent(found.shape(), shape -> new ArrayList<>())
              .add(new Item(label, found.values().stream().map(Double::valueOf).toList()));
        });
    List<Sweep> sweeps = new ArrayList<>();
    byShape.forEach((shape, items) -> addAll(Parameters.of(shape).names(), items, sweeps));
    return sweeps;
  }

  /** Returns the values of a parameter in ascending order. */
  double[] values(int parameter) {
    return points.values().stream()
        .mapToDouble(point -> point.get(parameter))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Returns the labels in the order of the first parameter. */
  List<String> labels() {
    return points.entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getValue().get(0)))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Takes the two numbers with the most values as axes, and makes a sweep for each of the rest. */
  private static void addAll(List<String> names, List<Item> items, List<Sweep> sweeps) {
    ToIntFunction<Integer> variety =
        k -> (int) items.stream().map(item -> item.numbers().get(k)).distinct().count();
    List<Integer> varying =
        IntStream.range(0, names.size())
            .boxed()
            .filter(k -> variety.applyAsInt(k) > 1)
            .sorted(Comparator.comparingInt(variety).reversed())
            .toList();
    List<Integer> axes = varying.subList(0, Math.min(2, varying.size()));
    Map<List<Double>, Map<String, List<Double>>> slices = new LinkedHashMap<>();
    for (Item item : items) {
      slices
          .computeIfAbsent(
              varying.stream().skip(axes.size()).map(item.numbers()::get).toList(),
              rest -> new LinkedHashMap<>())
          .put(item.label(), axes.stream().map(item.numbers()::get).toList());
    }
    slices.values().stream()
        .map(points -> new Sweep(axes.stream().map(names::get).toList(), points))
        .filter(Sweep::isGrid)
        .forEach(sweeps::add);
  }

  private boolean isGrid() {
    double cells =
        IntStream.range(0, parameters.size())
            .mapToDouble(k -> values(k).length)
            .reduce(1, (a, b) -> a * b);
    return points.size() >= FEWEST_POINTS
        && Set.copyOf(points.values()).size() == points.size()
        && points.size() >= LEAST_FILL * cells;
  }
}
