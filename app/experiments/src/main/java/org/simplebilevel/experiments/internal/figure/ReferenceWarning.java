package org.simplebilevel.experiments.internal.figure;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.simplebilevel.experiments.internal.study.Doubt;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** The note in a figure that says which of its references cannot be trusted. */
final class ReferenceWarning {
  private static final int MOST_NAMES = 3;

  private ReferenceWarning() {}

  /** Returns a note for each kind of doubt; nothing if all references are sound. */
  static String about(List<StudyRow> rows) {
    Map<Doubt, List<String>> problems = new EnumMap<>(Doubt.class);
    rows.stream()
        .collect(
            Collectors.groupingBy(StudyRow::problemLabel, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (label, its) ->
                Doubt.about(its)
                    .filter(Doubt::concernsDistance)
                    .ifPresent(
                        doubt ->
                            problems
                                .computeIfAbsent(doubt, absent -> new ArrayList<>())
                                .add(label)));
    return problems.entrySet().stream()
        .map(entry -> entry.getKey().noteOn(some(entry.getValue())))
        .collect(Collectors.joining(" "));
  }

  private static String some(List<String> names) {
    int more = names.size() - MOST_NAMES;
    return names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }
}
