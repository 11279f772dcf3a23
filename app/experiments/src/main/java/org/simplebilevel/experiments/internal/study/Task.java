package org.simplebilevel.experiments.internal.study;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.io.Checksums;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.io.JsonText;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.experiments.internal.setting.FileNames;
import org.simplebilevel.experiments.internal.setting.Form;
import org.simplebilevel.experiments.internal.setting.MetricNames;
import org.simplebilevel.experiments.internal.setting.Relocation;
import org.simplebilevel.spi.InputException;

/** One run, stated so that any process with the same plugins and files can do it. */
public final class Task {
  private static final int KEY_LENGTH = 32;
  private static final String NAMES = "names";
  private static final Pattern EXTENSION = Pattern.compile("(\\.\\w+)?(\\.(gz|bz2|xz|zip))?$");

  private final Fields fields;
  private final Choices settings;

  private Task(Fields fields, Choices settings) {
    this.fields = fields;
    this.settings = settings;
  }

  /**
   * States a run.
   *
   * @param specs by role, with every default filled in
   * @param inputs the checksum of each file that the run reads, in the order of their use
   * @param code the checksum of each jar that can affect it
   */
  public static Task of(
      Choices settings,
      long seed,
      Map<String, String> specs,
      Map<Path, String> inputs,
      Map<String, String> code,
      FileNames files) {
    // A file counts by its bytes and its extension, which guides the reader; a jar by its bytes.
    Function<Path, Optional<Path>> byContent =
        file -> Optional.ofNullable(inputs.get(file)).map(sum -> Path.of(sum + extension(file)));
    Choices plain = settings.only(s -> Form.of(s) != Form.SPEC && !Form.listsSpecs(s));
    Fields identity =
        Fields.versioned()
            .put("seed", seed)
            .putTexts("specs", inputs.isEmpty() ? specs : relocated(specs, byContent))
            .putTexts("settings", Relocation.of(plain, byContent).byKey())
            .put("inputs", List.copyOf(inputs.values()))
            .put("code", code.values().stream().sorted().toList());
    Map<String, String> sums = new TreeMap<>();
    Map<String, String> names = new TreeMap<>();
    inputs.forEach(
        (file, sum) -> {
          sums.put(file.toString(), sum);
          names.put(file.toString(), files.nameOf(file).toString());
        });
    Function<Path, Optional<Path>> byName = file -> nameIn(names, file);
    if (settings.has(Setting.METRICS)) {
      // The stored run names its metrics.
      identity.put("metrics", MetricNames.in(Relocation.of(settings, byName)));
    }
    return new Task(
        Fields.versioned()
            .put("seed", seed)
            .putTexts("specs", inputs.isEmpty() ? specs : relocated(specs, byName))
            .putTexts("settings", settings.byKey())
            .putTexts("inputs", sums)
            .putTexts("code", code)
            .put("key", Checksums.ofText(JsonText.of(identity)).substring(0, KEY_LENGTH))
            .putTexts(NAMES, names),
        settings);
  }

  /**
   * Reads what {@link #toJson} wrote.
   *
   * @throws InputException if the text is not a task of this release
   */
  public static Task fromJson(String json) {
    Fields fields = Fields.parseVersioned(json);
    return new Task(fields, Choices.ofKeys(fields.texts("settings")));
  }

  /** Returns the task as one line of JSON, with a format version. */
  public String toJson() {
    return JsonText.of(fields);
  }

  /** Returns a checksum of everything that decides the run's numbers. */
  public String key() {
    return fields.text("key");
  }

  /**
   * Returns a text that is equal for tasks on the same draw of a problem. Give them to one {@link
   * Worker}, which then computes their reference once.
   */
  public String draw() {
    return seed()
        + " "
        + settings.only(
            s -> Choices.belongsToProblem(s) || s == Setting.TOLERANCE || s == Setting.MAX_SECONDS)
        + inputs().values();
  }

  /** Returns the seed of every component whose spec names none. */
  public long seed() {
    return fields.whole("seed");
  }

  /** Returns what is to be run. */
  public Choices settings() {
    return settings;
  }

  /** Returns the paths of the files that the run reads, each with its SHA-256. */
  public Map<String, String> inputs() {
    return fields.texts("inputs");
  }

  /**
   * Returns this task, under the same key, for a machine that has the files elsewhere.
   *
   * @param places maps each path of {@link #inputs} to its copy
   */
  public Task withInputsAt(Function<String, Path> places) {
    Map<String, String> moved = new LinkedHashMap<>();
    Map<String, String> names = new LinkedHashMap<>();
    Map<Path, Path> copies = new HashMap<>();
    inputs()
        .forEach(
            (path, sum) -> {
              Path copy = places.apply(path);
              moved.put(copy.toString(), sum);
              names.put(copy.toString(), names().getOrDefault(path, path));
              copies.put(Path.of(path), copy);
            });
    Choices relocated = Relocation.of(settings, file -> Optional.ofNullable(copies.get(file)));
    return new Task(
        fields
            .without()
            .putTexts("inputs", moved)
            .putTexts(NAMES, names)
            .putTexts("settings", relocated.byKey()),
        relocated);
  }

  /** Returns the task as its record states it: with the files' names in place of their paths. */
  public Fields recorded() {
    Map<String, String> names = names();
    if (names.isEmpty()) {
      return fields.without(NAMES);
    }
    Map<String, String> sums = new TreeMap<>();
    inputs().forEach((path, sum) -> sums.put(names.getOrDefault(path, path), sum));
    return fields
        .without(NAMES)
        .putTexts("settings", Relocation.of(settings, file -> nameIn(names, file)).byKey())
        .putTexts("inputs", sums);
  }

  /** Returns the names of its metrics, which hold no absolute path. */
  public List<String> metricNames() {
    return MetricNames.in(Relocation.of(settings, file -> nameIn(names(), file)));
  }

  /** Puts the files' names in place of their paths in a message. */
  public String shown(String message) {
    String text = message;
    Map<String, String> names = names();
    // One path may lie within another, so the longest goes first.
    for (String path :
        names.keySet().stream().sorted(Comparator.comparing(String::length).reversed()).toList()) {
      text = text.replace(path, names.getOrDefault(path, path));
    }
    return text;
  }

  private Map<String, String> names() {
    return fields.optionalTexts(NAMES);
  }

  private static Optional<Path> nameIn(Map<String, String> names, Path file) {
    return Optional.ofNullable(names.get(file.toString())).map(Path::of);
  }

  private static Map<String, String> relocated(
      Map<String, String> specs, Function<Path, Optional<Path>> moved) {
    Map<String, String> all = new LinkedHashMap<>(specs);
    all.replaceAll((role, spec) -> Relocation.inText(spec, moved));
    return all;
  }

  private static String extension(Path file) {
    Matcher end = EXTENSION.matcher(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT));
    return end.find() ? end.group() : "";
  }
}
