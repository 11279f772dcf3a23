package org.simplebilevel.experiments.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.experiments.internal.setting.Form;
import org.simplebilevel.runtime.spec.SpecText;

/** Expands the lists in the specs of problems and algorithms, and names each point. */
public final class Grid {

  private final Map<String, Point> known = new HashMap<>();

  /** A problem or an algorithm without lists. */
  record Point(String label, Choices settings) {}

  /** Expands an entry. A point keeps its label unless a different one has already taken it. */
  List<Point> expand(Choices entry) {
    List<Choices> all = product(entry);
    Set<String> common = new HashSet<>(pieces(all.get(0)));
    all.forEach(point -> common.retainAll(pieces(point)));
    List<Point> points = new ArrayList<>();
    for (Choices point : all) {
      String name = label(point, common);
      Choices settings = point.only(setting -> setting != Setting.LABEL);
      String label = name;
      for (int i = 2; isTakenByAnother(known.get(label), settings); i++) {
        label = name + " #" + i;
      }
      points.add(known.computeIfAbsent(label, free -> new Point(free, settings)));
    }
    return points;
  }

  private static boolean isTakenByAnother(@Nullable Point holder, Choices settings) {
    return holder != null && !holder.settings().equals(settings);
  }

  private static List<Choices> product(Choices entry) {
    List<Choices> points = List.of(entry);
    for (Setting setting : Setting.values()) {
      String text = entry.get(setting).orElse("");
      if (Form.of(setting) == Form.SPEC && text.contains("[")) {
        List<String> choices = SpecText.expandGrid(text);
        points =
            points.stream()
                .flatMap(point -> choices.stream().map(choice -> point.with(setting, choice)))
                .toList();
      }
    }
    return points;
  }

  /** The user's label or the spec as typed, with whatever else tells it from its neighbours. */
  private static String label(Choices point, Set<String> common) {
    Optional<String> given = point.get(Setting.LABEL);
    List<String> parts = new ArrayList<>(List.of(given.orElseGet(() -> name(point))));
    for (Setting setting : Setting.values()) {
      Choices one = point.only(setting::equals);
      List<String> own = pieces(one).stream().filter(piece -> !common.contains(piece)).toList();
      boolean main = setting == Setting.PROBLEM || setting == Setting.ALGORITHM;
      if (main && given.isPresent()) {
        own.forEach(piece -> parts.add(piece.substring(piece.indexOf(' ') + 1)));
      } else if (!main && !own.isEmpty()) {
        parts.add(one.get(setting).orElseThrow());
      }
    }
    return String.join(", ", parts);
  }

  private static String name(Choices point) {
    return point
        .get(Setting.ALGORITHM)
        .or(() -> point.get(Setting.PROBLEM))
        .or(() -> point.get(Setting.DATA).or(() -> point.get(Setting.MATRIX)).map(Grid::fileName))
        .orElse("");
  }

  public static String fileName(String location) {
    return location.substring(Math.max(location.lastIndexOf('/'), location.lastIndexOf('\\')) + 1);
  }

  /** Returns the names and arguments of the specs, each after its place. */
  private static List<String> pieces(Choices point) {
    List<String> pieces = new ArrayList<>();
    point
        .only(setting -> Form.of(setting) == Form.SPEC)
        .byKey()
        .forEach(
            (key, spec) -> {
              String[] words = spec.split("\\s*[,()]+\\s*", 0);
              for (int i = 0; i < words.length; i++) {
                pieces.add(key + i + " " + words[i]);
              }
            });
    return pieces;
  }
}
