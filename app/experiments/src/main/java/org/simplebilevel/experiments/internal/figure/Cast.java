package org.simplebilevel.experiments.internal.figure;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.plot.Look;
import org.simplebilevel.experiments.internal.plot.Pen;
import org.simplebilevel.experiments.internal.study.Parameters;
import org.simplebilevel.runtime.spec.SpecText;
import org.simplebilevel.spi.InputException;

/** Gives each algorithm of a study its pen, and a name that says only what sets it apart. */
public final class Cast {
  /** More curves than this cannot be told apart. */
  public static final int MOST_CURVES = 8;

  private static final int FEWEST_IN_A_FAMILY = 3;
  private static final int FEWEST_SHADES = 5;
  private static final int MOST_SHADES = 16;

  /** Shades of one ramp are as hard to read as this many separate curves. */
  private static final int WEIGHT_OF_A_RAMP = 3;

  /** The pens whose colours the ramp lacks. */
  private static final List<Integer> BESIDE_A_RAMP = List.of(6, 1, 3, 4, 13, 8, 17, 11);

  /** A spec such as {@code name(a=1, b=2)}, or a grid's label such as {@code name, a=1, b=2}. */
  private static final Pattern PARTS = Pattern.compile("([^(,]+)(?:\\((.+)\\)|, (.*=.*))");

  private static final Pattern NESTED =
      Pattern.compile("([\\w-]+=[\\w-]+\\()([^(),=]+=[^(),]+)\\)");

  private final List<String> labels;
  private final Map<String, Integer> series = new HashMap<>();
  private final Map<String, Look> looks = new HashMap<>();
  private final Set<String> shaded = new HashSet<>();

  /** Takes the labels of all algorithms, in the order given. */
  public Cast(List<String> labels) {
    this.labels = labels;
    Map<String, Map<String, List<String>>> families = new LinkedHashMap<>();
    for (String label : labels) {
      series.put(label, series.size());
      looks.put(label, Look.of(Pen.of(seriesOf(label)), label));
      Matcher parts = PARTS.matcher(label);
      if (parts.matches()) {
        families
            .computeIfAbsent(parts.group(1), name -> new LinkedHashMap<>())
            .put(label, split(Objects.requireNonNullElse(parts.group(2), parts.group(3))));
      }
    }
    families.values().removeIf(members -> members.size() < FEWEST_IN_A_FAMILY);
    families.forEach(this::name);
    List<String> others = labels.stream().filter(label -> !shaded.contains(label)).toList();
    if (!shaded.isEmpty() && others.size() <= BESIDE_A_RAMP.size()) {
      for (int i = 0; i < others.size(); i++) {
        looks.put(others.get(i), lookOf(others.get(i)).with(Pen.of(BESIDE_A_RAMP.get(i))));
      }
    }
  }

  public List<String> labels() {
    return labels;
  }

  public Look lookOf(String label) {
    return Objects.requireNonNull(looks.get(label));
  }

  int seriesOf(String label) {
    return Objects.requireNonNull(series.get(label));
  }

  /** Returns whether a plot of these algorithms must leave some of them grey. */
  boolean areACrowd(List<String> some) {
    long ramps =
        some.stream()
            .filter(shaded::contains)
            .map(label -> lookOf(label).family())
            .distinct()
            .count();
    long others = some.stream().filter(label -> !shaded.contains(label)).count();
    return some.size() > MOST_CURVES && others + WEIGHT_OF_A_RAMP * ramps > MOST_CURVES;
  }

  /** Returns the looks of a plot's algorithms. Of a crowd, the first given and the best lead. */
  Map<String, Look> looksOf(List<String> bestFirst) {
    List<String> leads =
        leadsOf(bestFirst).stream().sorted(Comparator.comparing(this::seriesOf)).toList();
    boolean crowd = areACrowd(bestFirst);
    Map<String, Look> chosen = new LinkedHashMap<>();
    for (String label : bestFirst) {
      Look own = lookOf(label);
      // The colours repeat in a crowd, so its leads get fresh ones.
      Look amongMany =
          leads.contains(label) ? own.with(Pen.of(leads.indexOf(label))) : own.as(Look.Role.MUTED);
      chosen.put(label, crowd ? amongMany : own);
    }
    return chosen;
  }

  /** Returns the few that stand for many: the first given, and the five best of the others. */
  List<String> leadsOf(List<String> bestFirst) {
    return Stream.concat(
            bestFirst.stream().min(Comparator.comparing(this::seriesOf)).stream(),
            bestFirst.stream())
        .distinct()
        .limit(6)
        .toList();
  }

  private void name(String family, Map<String, List<String>> members) {
    Set<String> common = new HashSet<>(members.values().iterator().next());
    members.values().forEach(common::retainAll);
    Map<String, List<String>> own = new LinkedHashMap<>();
    members.forEach(
        (label, all) ->
            own.put(label, all.stream().filter(part -> !common.contains(part)).toList()));
    List<List<String>> varying = List.copyOf(own.values());
    own.replaceAll((label, parts) -> parts.stream().map(part -> innermost(part, varying)).toList());
    if (own.containsValue(List.of()) || Set.copyOf(own.values()).size() < own.size()) {
      return;
    }
    boolean ordered =
        own.size() >= FEWEST_SHADES
            && own.size() <= MOST_SHADES
            && own.values().stream()
                    .map(
                        parts ->
                            String.join(",", parts)
                                .replaceFirst(Parameters.NUMBER + "(?=\\)*$)", ""))
                    .distinct()
                    .count()
                == 1;
    int ramps = (int) shaded.stream().map(label -> lookOf(label).family()).distinct().count();
    double place = 0;
    for (Map.Entry<String, List<String>> member : own.entrySet()) {
      Pen pen =
          ordered ? Pen.along(place++ / (own.size() - 1), ramps) : lookOf(member.getKey()).pen();
      looks.put(
          member.getKey(),
          new Look(pen, family, String.join(", ", member.getValue()), Look.Role.LEAD));
    }
    if (ordered) {
      shaded.addAll(own.keySet());
    }
  }

  /** Shortens {@code a=b(c=1)} to {@code c=1} if all the members have {@code a=b(...)}. */
  private static String innermost(String part, List<List<String>> members) {
    Matcher nested = NESTED.matcher(part);
    boolean shared =
        nested.matches()
            && members.stream()
                .allMatch(
                    parts -> parts.stream().anyMatch(other -> other.startsWith(nested.group(1))));
    return shared ? nested.group(2) : part;
  }

  private static List<String> split(String arguments) {
    try {
      return SpecText.split(arguments, ',');
    } catch (InputException e) {
      // A user's label need not be a spec.
      return List.of(arguments);
    }
  }
}
