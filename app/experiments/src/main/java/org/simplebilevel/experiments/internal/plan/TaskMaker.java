package org.simplebilevel.experiments.internal.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.io.Checksums;
import org.simplebilevel.experiments.internal.reference.References;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.experiments.internal.setting.DataSettings;
import org.simplebilevel.experiments.internal.setting.FileNames;
import org.simplebilevel.experiments.internal.setting.Form;
import org.simplebilevel.experiments.internal.study.Task;
import org.simplebilevel.runtime.Catalog;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Kind;
import org.simplebilevel.runtime.ResolvedSpec;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.io.DataFiles;

/** Checks settings against the plugins, and notes everything that decides a run's numbers. */
final class TaskMaker {
  private final Engine engine;
  private final Checksums checksums = new Checksums();
  private final CodeInUse code;
  private final FileNames names;

  TaskMaker(Engine engine, FileNames names) {
    this.engine = engine;
    this.code = new CodeInUse(engine.catalog());
    this.names = names;
  }

  Task task(Choices settings, long seed) {
    requireOneProblem(settings);
    Map<String, String> specs = new LinkedHashMap<>();
    List<Path> files = new ArrayList<>();
    List<ComponentInfo> named = new ArrayList<>();
    resolve(settings, Context.empty().withSeed(seed))
        .forEach(
            (role, terms) -> {
              List<String> texts = terms.stream().map(ResolvedSpec::text).toList();
              specs.put(role, String.join("+", texts));
              terms.forEach(term -> files.addAll(term.files()));
              terms.forEach(term -> named.addAll(term.components()));
            });
    settings.get(Setting.REFERENCE).ifPresent(text -> specs.putIfAbsent("reference", text));
    References.Source source = References.sourceOf(engine, settings);
    if (source == References.Source.SOLUTION || settings.isOn(Setting.ASSESS, false)) {
      named.addAll(defaultAlgorithm());
    }
    boolean fromFile = source == References.Source.FILE;
    settings
        .only(s -> Form.of(s) == Form.FILE || (fromFile && s == Setting.REFERENCE))
        .only(s -> isFile(s, settings))
        .byKey()
        .values()
        .forEach(location -> files.add(engine.service(DataFiles.class).fileOf(location)));
    Map<Path, String> inputs = new LinkedHashMap<>();
    files.forEach(file -> inputs.put(file, checksums.of(file)));
    return Task.of(
        settings, seed, specs, inputs, code(named, specs.values(), !files.isEmpty()), names);
  }

  private List<ComponentInfo> defaultAlgorithm() {
    try {
      Catalog catalog = engine.catalog();
      return catalog.require(List.of(Kind.ALGORITHM), catalog.defaultFor(Component.Role.ALGORITHM));
    } catch (InputException e) {
      // Without one, the runs go on and have no reference.
      return List.of();
    }
  }

  /** A matrix may be an operator's spec, and weights may be a column. */
  private boolean isFile(Setting setting, Choices settings) {
    String text = settings.get(setting).orElse("");
    if (setting == Setting.WEIGHTS) {
      return Files.exists(engine.service(DataFiles.class).fileOf(text));
    }
    return setting != Setting.MATRIX || !engine.namesOperator(text);
  }

  private Map<String, List<ResolvedSpec<?>>> resolve(Choices given, Context context) {
    Choices settings = withDefaults(given);
    Map<Setting, Class<?>> kinds = new EnumMap<>(Setting.class);
    kinds.put(Setting.PROBLEM, ProblemSource.class);
    if (settings.get(Setting.MATRIX).filter(engine::namesOperator).isPresent()) {
      kinds.put(Setting.MATRIX, LinearOperator.class);
    }
    kinds.put(Setting.ALGORITHM, Algorithm.class);
    kinds.put(Setting.STOP, StoppingRule.class);
    if (References.sourceOf(engine, settings) == References.Source.ALGORITHM) {
      kinds.put(Setting.REFERENCE, Algorithm.class);
    } else if (settings.has(Setting.REFERENCE_ITERATIONS)) {
      throw new InputException("reference-iterations needs an algorithm as the reference");
    }
    Map<Setting, List<ResolvedSpec<?>>> resolved = new EnumMap<>(Setting.class);
    kinds.forEach(
        (setting, kind) ->
            settings
                .get(setting)
                .ifPresent(
                    spec -> resolved.put(setting, List.of(engine.resolve(kind, spec, context)))));
    settings
        .get(Setting.OUTER)
        .ifPresent(spec -> resolved.put(Setting.OUTER, engine.resolveOuter(spec, context)));
    settings
        .get(Setting.LOSS)
        .ifPresent(spec -> resolved.put(Setting.LOSS, List.of(engine.resolveLoss(spec, context))));
    settings
        .get(Setting.PENALTY)
        .ifPresent(spec -> resolved.put(Setting.PENALTY, engine.resolvePenalty(spec, context)));
    Map<String, List<ResolvedSpec<?>>> byRole = new LinkedHashMap<>();
    resolved.forEach((setting, terms) -> byRole.put(setting.key(), terms));
    List<String> later = settings.list(Setting.THEN);
    for (int k = 0; k < later.size(); k++) {
      byRole.put(k == 0 ? "then" : "then" + (k + 1), engine.resolveOuter(later.get(k), context));
    }
    List<String> metrics = settings.list(Setting.METRICS);
    for (int k = 0; k < metrics.size(); k++) {
      byRole.put(
          k == 0 ? "metric" : "metric" + (k + 1),
          List.of(engine.resolve(Metric.class, metrics.get(k), context)));
    }
    return byRole;
  }

  private Choices withDefaults(Choices settings) {
    if (settings.has(Setting.PROBLEM)) {
      return settings;
    }
    Catalog catalog = engine.catalog();
    return Choices.of(Setting.LOSS, catalog.defaultFor(Component.Role.LOSS))
        .with(Setting.PENALTY, catalog.defaultFor(Component.Role.PENALTY))
        .with(Setting.OUTER, catalog.defaultFor(Component.Role.OUTER))
        .overriddenBy(settings);
  }

  private void requireOneProblem(Choices settings) {
    long ways =
        Stream.of(Setting.PROBLEM, Setting.MATRIX, Setting.DATA).filter(settings::has).count();
    if (ways != 1 || settings.has(Setting.MATRIX) != settings.has(Setting.RHS)) {
      throw new InputException("state each problem in one way: problem, matrix with rhs, or data");
    }
    boolean fromFiles =
        settings.has(Setting.DATA)
            || settings.get(Setting.MATRIX).filter(text -> !engine.namesOperator(text)).isPresent();
    if (!DataSettings.options(settings).isEmpty() && !fromFiles) {
      throw new InputException(
          "target, ignore and the other settings of a table need data, or a matrix in a file");
    }
  }

  private Map<String, String> code(
      List<ComponentInfo> named, Collection<String> specs, boolean readsFiles) {
    Map<String, String> sums = new TreeMap<>(code.of(named, readsFiles));
    // An object in memory has no checksum, so its runs are never taken from an earlier time.
    for (String name : engine.definedNames()) {
      if (specs.stream().anyMatch(spec -> List.of(spec.split("[^\\w-]+", -1)).contains(name))) {
        sums.put(name, code.thisTimeOnly());
      }
    }
    return sums;
  }
}
