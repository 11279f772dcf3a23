package org.simplebilevel.experiments;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.simplebilevel.spi.InputException;

/** One run, stated so that any process with the same plugins and files can do it. */
public final class RunTask {
  private static final int KEY_LENGTH = 32;

  private final Fields fields;
  private final Settings settings;

  private RunTask(Fields fields, Settings settings) {
    this.fields = fields;
    this.settings = settings;
  }

  /**
   * States a run.
   *
   * @param specs by role, with every default filled in
   * @param inputs the checksum of each file that the run reads
   * @param code the checksum of each jar that can affect it
   */
  static RunTask of(
      Settings settings,
      long seed,
      Map<String, String> specs,
      Map<String, String> inputs,
      Map<String, String> code) {
    Fields identity =
        Fields.versioned()
            .put("seed", seed)
            .putTexts("specs", specs)
            .putTexts("settings", settings.only(s -> s.form() != Setting.Form.SPEC).byKey())
            .putTexts("inputs", inputs)
            .putTexts("code", code);
    String key = Checksums.ofText(JsonText.of(identity)).substring(0, KEY_LENGTH);
    return new RunTask(identity.put("key", key).putTexts("settings", settings.byKey()), settings);
  }

  /**
   * Reads what {@link #toJson} wrote.
   *
   * @throws InputException if the text is not a task of this release
   */
  public static RunTask fromJson(String json) {
    Fields fields = Fields.parseVersioned(json);
    return new RunTask(fields, Settings.ofKeys(fields.texts("settings")));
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
   * RunWorker}, which then computes their reference once.
   */
  public String draw() {
    return seed()
        + " "
        + settings.only(
            s -> s.belongsToProblem() || s == Setting.TOLERANCE || s == Setting.MAX_SECONDS)
        + inputs().values();
  }

  /** Returns the seed of every component whose spec names none. */
  public long seed() {
    return fields.whole("seed");
  }

  /** Returns what is to be run. */
  public Settings settings() {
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
  public RunTask withInputsAt(Function<String, Path> places) {
    Map<String, String> moved = new LinkedHashMap<>();
    Map<Path, Path> copies = new HashMap<>();
    inputs()
        .forEach(
            (path, sum) -> {
              Path copy = places.apply(path);
              moved.put(copy.toString(), sum);
              copies.put(Path.of(path), copy);
            });
    Settings relocated = Relocation.of(settings, name -> copyOf(name, copies));
    return new RunTask(
        fields.without().putTexts("inputs", moved).putTexts("settings", relocated.byKey()),
        relocated);
  }

  Fields fields() {
    return fields.without();
  }

  private static Optional<Path> copyOf(String name, Map<Path, Path> copies) {
    try {
      return Optional.ofNullable(copies.get(Path.of(name)));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
