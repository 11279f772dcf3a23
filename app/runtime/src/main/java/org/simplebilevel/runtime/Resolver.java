package org.simplebilevel.runtime;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.simplebilevel.runtime.internal.Typos;
import org.simplebilevel.runtime.spec.Spec;
import org.simplebilevel.runtime.spec.SpecText;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.io.DataFiles;

/** Checks one spec against the declarations, fills in its defaults, and notes what it uses. */
final class Resolver {
  private static final String SEED = "seed";

  private final Catalog catalog;
  private final Wiring wiring;
  private final Map<String, Object> definitions;
  private final OptionalLong seed;
  private final Set<ComponentInfo> components = new LinkedHashSet<>();
  private final Map<ComponentInfo, Integer> uses = new HashMap<>();
  private final List<Supplier<Path>> files = new ArrayList<>();

  Resolver(Catalog catalog, Wiring wiring, Map<String, Object> definitions, OptionalLong seed) {
    this.catalog = catalog;
    this.wiring = wiring;
    this.definitions = definitions;
    this.seed = seed;
  }

  <T> ResolvedSpec<T> resolve(Class<T> type, String text) {
    KindInfo kind =
        KindInfo.of(type)
            .orElseThrow(() -> new InputException(type.getName() + " is no kind of component"));
    Value value = component(kind, text.strip());
    return new ResolvedSpec<>(type, value, List.copyOf(components), files);
  }

  Value component(KindInfo kind, String text) {
    Optional<?> defined = defined(kind.type(), text);
    if (defined.isPresent()) {
      return Value.constant(text, defined.get());
    }
    if (kind.type() == StepRule.class && Literals.isNumber(text)) {
      return Value.constant(text, StepRule.fixed(Literals.number(text)));
    }
    if (kind.type() == StepSchedule.class && Literals.isNumber(text)) {
      double term = Require.nonnegative("a schedule's term", Literals.number(text));
      return Value.constant(text, (StepSchedule) n -> term);
    }
    Spec spec = Spec.parse(text);
    ComponentInfo info = catalog.requireAmong(List.of(kind), spec.name()).get(0);
    components.add(info);
    String place = kind.word() + " " + info.name() + " " + uses.merge(info, 1, Integer::sum);
    List<Spec.Argument> completed = new ArrayList<>();
    Map<ParameterInfo, List<Value>> arguments = new LinkedHashMap<>();
    assign(info, spec)
        .forEach((parameter, texts) -> arguments.put(parameter, read(info, parameter, texts)));
    boolean listWrittenBare = false;
    for (Map.Entry<ParameterInfo, List<Value>> argument : arguments.entrySet()) {
      boolean bare = argument.getKey().valueType().repeated() && !listWrittenBare;
      listWrittenBare |= bare;
      for (Value value : argument.getValue()) {
        if (!argument.getKey().isOmitted(value.text())) {
          completed.add(new Spec.Argument(bare ? "" : argument.getKey().name(), value.text()));
        }
      }
    }
    return new Value(
        new Spec(info.name(), completed).toString(),
        context -> wiring.construct(info, place, arguments, context));
  }

  boolean knows(Kind kind, String text) {
    int open = text.indexOf('(');
    String name = (open < 0 ? text : text.substring(0, open)).strip();
    return defined(kind.type(), text).isPresent() || catalog.find(kind, name).isPresent();
  }

  <T> Optional<T> defined(Class<T> type, String name) {
    return Optional.ofNullable(definitions.get(name)).filter(type::isInstance).map(type::cast);
  }

  String location(String text) {
    String location = FileValues.fileName(text);
    noteFile(() -> service(DataFiles.class).fileOf(location));
    return location;
  }

  void noteFile(Supplier<Path> file) {
    files.add(file);
  }

  <T> T service(Class<T> type) {
    return wiring.service(type);
  }

  private static Map<ParameterInfo, List<String>> assign(ComponentInfo info, Spec spec) {
    Map<ParameterInfo, List<String>> given = new LinkedHashMap<>();
    info.parameters().forEach(parameter -> given.put(parameter, new ArrayList<>()));
    for (Spec.Argument argument : spec.arguments()) {
      if (!argument.key().isEmpty()) {
        slotFor(info, given, argument).add(argument.value());
      }
    }
    for (Spec.Argument argument : spec.arguments()) {
      if (argument.key().isEmpty()) {
        slotFor(info, given, argument).add(argument.value());
      }
    }
    return given;
  }

  private static List<String> slotFor(
      ComponentInfo info, Map<ParameterInfo, List<String>> given, Spec.Argument argument) {
    String key = argument.key();
    for (Map.Entry<ParameterInfo, List<String>> slot : given.entrySet()) {
      boolean open = slot.getValue().isEmpty() || slot.getKey().valueType().repeated();
      boolean named = slot.getKey().name().equals(key);
      if (open && (named || key.isEmpty())) {
        return slot.getValue();
      } else if (named) {
        throw new InputException(info.name() + ": " + key + " is given twice");
      }
    }
    List<String> names = info.parameters().stream().map(ParameterInfo::name).toList();
    String fault =
        key.isEmpty()
            ? " has no place for the argument '" + Literals.shown(argument.value()) + "'."
            : " has no parameter '" + Literals.shown(key) + "'." + Typos.suggestion(key, names);
    throw new InputException(
        info.name()
            + fault
            + " It takes: "
            + (names.isEmpty() ? "none" : String.join(", ", names)));
  }

  private List<Value> read(ComponentInfo info, ParameterInfo parameter, List<String> given) {
    List<String> texts = given.isEmpty() ? defaults(info, parameter) : given;
    List<Value> values = new ArrayList<>();
    for (String text : texts) {
      try {
        if (text.startsWith("[")) {
          throw new InputException("a list makes a grid, which only an experiment can run");
        }
        values.add(parameter.valueType().reader().apply(text, this));
      } catch (InputException e) {
        throw new InputException(info.name() + ", " + parameter.name() + ": " + e.getMessage(), e);
      }
    }
    return values;
  }

  private List<String> defaults(ComponentInfo info, ParameterInfo parameter) {
    if (parameter.name().equals(SEED) && seed.isPresent()) {
      return List.of(Long.toString(seed.getAsLong()));
    }
    Optional<String> text = parameter.defaultValue();
    if (text.isEmpty()) {
      throw new InputException(
          String.format(
              "%s needs the parameter %s (%s): write %1$s(%2$s=...)",
              info.name(), parameter.name(), parameter.doc()));
    }
    return parameter.valueType().repeated() ? SpecText.split(text.get(), ',') : List.of(text.get());
  }
}
