package org.simplebilevel.experiments.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.FigureFormat;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.Settings;
import org.simplebilevel.experiments.internal.io.Disk;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.io.Unicode;
import org.simplebilevel.experiments.internal.plan.GridSize;
import org.simplebilevel.experiments.internal.plan.Plan;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.experiments.internal.setting.Form;
import org.simplebilevel.experiments.internal.setting.MetricNames;
import org.simplebilevel.experiments.internal.setting.Scalars;
import org.simplebilevel.experiments.internal.study.FigureRequest;
import org.simplebilevel.spi.InputException;

/** Reads an experiment from YAML. */
public final class ExperimentFile {
  private static final long LARGEST_BYTES = 3_000_000;
  private static final String VERSION = "format-version";
  private static final String ALGORITHMS = "algorithms";
  private static final List<String> OWN_KEYS =
      List.of(
          VERSION,
          "title",
          "notes",
          "problems",
          ALGORITHMS,
          "runs",
          "seed",
          "published",
          "figures",
          "accuracies",
          "ranked",
          "figure-formats");

  private final Experiment experiment = new Experiment();
  private final Set<String> metrics = new LinkedHashSet<>();

  private ExperimentFile() {}

  public static Experiment read(Path file) {
    String text;
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes((int) LARGEST_BYTES + 1);
      if (bytes.length > LARGEST_BYTES) {
        throw new InputException("an experiment file may have at most 3 MB");
      }
      text = Unicode.decode(bytes);
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + Disk.cause(e), e);
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
    return parse(text, file.toString());
  }

  public static Experiment parse(String text, String name) {
    Yaml root = Yaml.parse(text, name);
    // A later format may have other keys, so the version is checked first.
    root.peek(VERSION).ifPresent(ExperimentFile::requireKnownVersion);
    ExperimentFile reader = new ExperimentFile();
    // A figure may name a metric that is listed further down.
    reader.noteMetrics(root);
    root.peek("problems").ifPresent(problems -> problems.elements().forEach(reader::noteMetrics));
    root.entries(keys(OWN_KEYS, setting -> setting != Setting.ALGORITHM))
        .forEach((key, value) -> value.at(() -> reader.take(key, value)));
    return reader.experiment;
  }

  private void noteMetrics(Yaml owner) {
    owner
        .peek(Setting.METRICS.key())
        .ifPresent(
            list ->
                metrics.addAll(
                    list.at(
                        () ->
                            MetricNames.in(
                                Choices.of(Setting.METRICS, valueOf(Setting.METRICS, list))))));
  }

  private static void requireKnownVersion(Yaml value) {
    value.at(
        () -> {
          Fields.requireKnownVersion(Scalars.whole(VERSION, value.text(), 1, Long.MAX_VALUE));
          return value;
        });
  }

  private Experiment take(String key, Yaml value) {
    return switch (key) {
      case VERSION -> experiment;
      case "title" -> experiment.title(value.text());
      case "runs" -> experiment.runs((int) Scalars.whole(key, value.text(), 1, Plan.MOST_RUNS));
      case "seed" ->
          experiment.seed(Scalars.whole(key, value.text(), Long.MIN_VALUE, Long.MAX_VALUE));
      case "figure-formats" -> experiment.figureFormats(FigureFormat.parse(value.texts()));
      case "ranked" -> experiment.ranked(Scalars.truth(key, value.text()));
      case "accuracies" ->
          experiment.accuracies(
              value.texts().stream()
                  .mapToDouble(text -> Scalars.positive("an accuracy", text))
                  .toArray());
      case "notes" -> each(value, note -> experiment.note(note.text()));
      case "problems" -> each(value, this::problem);
      case ALGORITHMS -> each(value, entry -> experiment.algorithm(algorithm(entry)));
      case "published" -> each(value, this::published);
      case "figures" -> each(value, this::figure);
      default -> {
        Setting setting = Choices.settingOf(key).orElseThrow();
        yield experiment.set(setting, valueOf(setting, value));
      }
    };
  }

  private Experiment each(Yaml list, Function<Yaml, Experiment> reader) {
    list.elements().forEach(element -> element.at(() -> reader.apply(element)));
    return experiment;
  }

  private Experiment problem(Yaml entry) {
    if (!entry.isMapping()) {
      return experiment.problem(spec(entry));
    }
    Map<String, Yaml> entries =
        entry.entries(keys(List.of(ALGORITHMS), setting -> setting != Setting.ALGORITHM));
    Yaml own = entries.remove(ALGORITHMS);
    return experiment.problem(
        settings(entries),
        own == null ? List.of() : own.elements().stream().map(ExperimentFile::algorithm).toList());
  }

  private static Settings algorithm(Yaml entry) {
    return entry.at(
        () -> {
          Settings settings =
              entry.isMapping()
                  ? settings(
                      entry.entries(keys(List.of(), setting -> !Choices.belongsToProblem(setting))))
                  : Settings.of(Setting.ALGORITHM, spec(entry));
          Choices.of(settings).asAlgorithm();
          return settings;
        });
  }

  private Experiment published(Yaml entry) {
    Map<String, Yaml> entries =
        entry.entries(List.of("problem", "algorithm", "iterations", "seconds"));
    Function<String, Double> figure =
        key ->
            entries.containsKey(key) ? Scalars.positive(key, required(entries, key)) : Double.NaN;
    return experiment.published(
        required(entries, "problem"),
        required(entries, "algorithm"),
        figure.apply("iterations"),
        figure.apply("seconds"));
  }

  private Experiment figure(Yaml entry) {
    Map<String, Yaml> entries = entry.entries(List.of("name", "caption", "y", "x", "problems"));
    FigureRequest.requireMeasure(required(entries, "y"), metrics);
    return experiment.figure(
        required(entries, "name"),
        Optional.ofNullable(entries.get("caption")).map(Yaml::text).orElse(""),
        required(entries, "y"),
        required(entries, "x"),
        Optional.ofNullable(entries.get("problems")).map(Yaml::texts).orElse(List.of()));
  }

  private static String required(Map<String, Yaml> entries, String key) {
    return Optional.ofNullable(entries.get(key))
        .orElseThrow(() -> new InputException("the key " + key + " is missing"))
        .text();
  }

  private static Settings settings(Map<String, Yaml> entries) {
    Settings all = Settings.none();
    for (Map.Entry<String, Yaml> entry : entries.entrySet()) {
      Setting setting = Choices.settingOf(entry.getKey()).orElseThrow();
      Yaml value = entry.getValue();
      all = all.overriddenBy(value.at(() -> Settings.of(setting, valueOf(setting, value))));
    }
    return all;
  }

  private static Object valueOf(Setting setting, Yaml value) {
    if (setting == Setting.METRICS) {
      return value.elements().stream().map(metric -> metric.at(() -> spec(metric))).toList();
    } else if (Form.of(setting) == Form.LIST) {
      return value.texts();
    } else if (Form.of(setting) != Form.SPEC || setting == Setting.REFERENCE) {
      return value.text();
    }
    return value.isList()
        ? value.elements().stream().map(ExperimentFile::spec).toList().toString()
        : spec(value);
  }

  private static String spec(Yaml value) {
    try {
      GridSize.pointsOf(value.text());
      return value.text();
    } catch (InputException e) {
      boolean split =
          String.valueOf(e.getMessage()).contains("is missing") && !value.text().isEmpty();
      throw split
          ? value.refusal(e.getMessage() + ". Inside [ ] or { }, put a spec with a comma in quotes")
          : e;
    }
  }

  private static List<String> keys(List<String> own, Predicate<Setting> allowed) {
    return Stream.concat(
            own.stream(), Stream.of(Setting.values()).filter(allowed).map(Setting::key))
        .toList();
  }
}
