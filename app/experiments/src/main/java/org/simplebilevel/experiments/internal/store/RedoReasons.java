package org.simplebilevel.experiments.internal.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.plan.CodeInUse;
import org.simplebilevel.experiments.internal.plan.Grid;
import org.simplebilevel.experiments.internal.study.Outline;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Task;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.InputException;

/** Says why runs are done again, by what sets each apart from the nearest run that is stored. */
public final class RedoReasons {
  private static final int MOST_NAMES = 3;
  private static final int MOST_CANDIDATES = 50;

  /** Runs that differ in one of these are other runs, and not the same one done again. */
  private static final List<String> SUBJECT =
      Stream.of(
              Setting.PROBLEM,
              Setting.DATA,
              Setting.MATRIX,
              Setting.LOSS,
              Setting.PENALTY,
              Setting.OUTER,
              Setting.ALGORITHM)
          .map(Setting::key)
          .toList();

  /** A run's task, with the folders of its files left out: release 1.0.0 stored them. */
  private record Stated(
      long seed,
      Map<String, String> settings,
      Map<String, String> inputs,
      Map<String, String> code,
      String version) {
    static Stated of(Fields task) {
      Map<String, String> settings = new TreeMap<>(task.texts("settings"));
      Map<String, String> inputs = new TreeMap<>();
      task.texts("inputs")
          .forEach(
              (path, sum) -> {
                String name = Grid.fileName(path);
                inputs.merge(name, sum, String::concat);
                settings.replaceAll((key, text) -> text.replace(path, name));
              });
      settings.replaceAll((key, text) -> text.replace(" ", "").replace("\"", ""));
      return new Stated(
          task.whole("seed"),
          settings,
          inputs,
          task.texts("code"),
          task.optionalObject("versions").map(v -> v.text("bilevel")).orElse(Bilevel.version()));
    }

    String subject() {
      return seed + " " + SUBJECT.stream().map(key -> settings.getOrDefault(key, "")).toList();
    }
  }

  private RedoReasons() {}

  /** Returns a sentence for each reason. A run that is new to the folder needs none. */
  public static List<String> of(
      List<Task> missing, Outline study, Store store, Runnable checkpoint) {
    Set<String> stored = new LinkedHashSet<>(missing.isEmpty() ? List.of() : store.keys());
    if (stored.isEmpty()) {
      return List.of();
    }
    Set<String> planned = study.keys().collect(Collectors.toSet());
    Map<String, List<Stated>> others = new HashMap<>();
    for (String key : stored) {
      checkpoint.run();
      if (!planned.contains(key)) {
        store.task(key).ifPresent(task -> add(task, others));
      }
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Task task : missing) {
      checkpoint.run();
      Optional<String> reason =
          stored.contains(task.key())
              ? ofStored(store.run(task.key()), study)
              : change(Stated.of(task.recorded()), others);
      reason.ifPresent(why -> counts.merge(why, 1, Integer::sum));
    }
    List<String> sentences = new ArrayList<>();
    counts.forEach(
        (why, count) ->
            sentences.add(count + (count == 1 ? " run is" : " runs are") + " done again: " + why));
    return sentences;
  }

  /** In a ranked study, refusals are expected, and trying them again is no news. */
  private static Optional<String> ofStored(Optional<StoredRun> run, Outline study) {
    return run.isEmpty()
        ? Optional.of("the stored file is damaged")
        : run.map(StoredRun::status)
            .filter(status -> !(study.ranked() && status.equals(StoredRun.REFUSED)))
            .map(status -> "the stored status is " + status);
  }

  private static void add(Fields task, Map<String, List<Stated>> bySubject) {
    try {
      Stated stated = Stated.of(task);
      List<Stated> alike = bySubject.computeIfAbsent(stated.subject(), key -> new ArrayList<>());
      if (alike.size() < MOST_CANDIDATES) {
        alike.add(stated);
      }
    } catch (InputException e) {
      // A damaged run of another study explains nothing.
    }
  }

  private static Optional<String> change(Stated now, Map<String, List<Stated>> others) {
    return others.getOrDefault(now.subject(), List.of()).stream()
        .min(
            Comparator.<Stated>comparingInt(old -> differing(old.settings, now.settings).size())
                .thenComparing(old -> !old.version.equals(now.version))
                .thenComparingInt(old -> changes(old, now).size()))
        .map(old -> String.join("; ", changes(old, now)))
        .map(why -> why.isEmpty() ? "the spec or the kind of a file changed" : why);
  }

  private static List<String> changes(Stated old, Stated now) {
    List<String> changes = new ArrayList<>();
    note(changes, "the setting of %s changed", differing(old.settings, now.settings));
    note(
        changes,
        "the content of %s changed",
        differing(old.inputs, now.inputs).stream()
            .filter(name -> old.inputs.containsKey(name) && now.inputs.containsKey(name))
            .toList());
    if (!old.version.equals(now.version)) {
      changes.add("Bilevel " + old.version + " made the stored run, and this is " + now.version);
      return changes;
    }
    Map<Boolean, List<String>> byUnsaved =
        lacking(old.code, now.code).stream()
            .collect(
                Collectors.partitioningBy(
                    name -> now.code.getOrDefault(name, "").startsWith(CodeInUse.UNSAVED)));
    note(changes, "no file holds the code of %s", byUnsaved.getOrDefault(true, List.of()));
    note(changes, "the code in %s changed", byUnsaved.getOrDefault(false, List.of()));
    if (changes.isEmpty()) {
      note(changes, "the code in %s is no longer used", lacking(now.code, old.code));
    }
    return changes;
  }

  private static List<String> differing(Map<String, String> old, Map<String, String> now) {
    return Stream.concat(old.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(old.get(key), now.get(key)))
        .toList();
  }

  /** Returns the names whose checksum the other side lacks. */
  private static List<String> lacking(Map<String, String> other, Map<String, String> sums) {
    return sums.entrySet().stream()
        .filter(sum -> !other.containsValue(sum.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static void note(List<String> changes, String sentence, List<String> names) {
    if (!names.isEmpty()) {
      int more = names.size() - MOST_NAMES;
      String first = names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
      changes.add(sentence.replace("%s", first + (more > 0 ? " and " + more + " more" : "")));
    }
  }
}
