package org.simplebilevel.experiments.internal.setting;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.Settings;
import org.simplebilevel.spi.InputException;

/** Values for some of the {@link Setting}s, immutable: what stands behind {@link Settings}. */
public final class Choices {
  private static final Choices NONE = new Choices(new EnumMap<>(Setting.class));
  private static final String LIST_SEPARATOR = "\n";

  private final EnumMap<Setting, String> values;

  private Choices(EnumMap<Setting, String> values) {
    this.values = values;
  }

  /** Returns the settings that say nothing. */
  public static Choices none() {
    return NONE;
  }

  /** Returns settings with one value. */
  public static Choices of(Setting setting, Object value) {
    return NONE.with(setting, value);
  }

  /**
   * Returns these settings with a value: text, a number, a truth value, a path or a list. Null and
   * an empty list change nothing.
   *
   * @throws InputException if the value does not suit the setting
   */
  public Choices with(Setting setting, @Nullable Object value) {
    if (value == null || (value instanceof List<?> list && list.isEmpty())) {
      return this;
    }
    EnumMap<Setting, String> more = new EnumMap<>(values);
    more.put(setting, canonical(setting, value));
    return new Choices(more);
  }

  /** Returns these settings with the other's values in place of their own. */
  public Choices overriddenBy(Choices other) {
    EnumMap<Setting, String> merged = new EnumMap<>(values);
    merged.putAll(other.values);
    return new Choices(merged);
  }

  /** Returns a value as text. */
  public Optional<String> get(Setting setting) {
    return Optional.ofNullable(values.get(setting));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Choices settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return byKey().toString();
  }

  /** Returns the values of a user's settings. */
  public static Choices of(Settings settings) {
    EnumMap<Setting, String> values = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      settings.get(setting).ifPresent(text -> values.put(setting, text));
    }
    return new Choices(values);
  }

  public static Optional<Setting> settingOf(String key) {
    return Stream.of(Setting.values()).filter(setting -> setting.key().equals(key)).findFirst();
  }

  /** Returns whether it must be the same for all the algorithms that are compared on a problem. */
  public static boolean belongsToProblem(Setting setting) {
    return setting == Setting.METRICS
        || (setting != Setting.LABEL && setting.compareTo(Setting.ALGORITHM) < 0);
  }

  public static Choices ofKeys(Map<String, String> byKey) {
    Choices settings = NONE;
    for (Map.Entry<String, String> entry : byKey.entrySet()) {
      Setting setting =
          Choices.settingOf(entry.getKey())
              .orElseThrow(() -> new InputException("there is no setting " + entry.getKey()));
      settings = settings.with(setting, entry.getValue());
    }
    return settings;
  }

  public Map<String, String> byKey() {
    Map<String, String> byKey = new LinkedHashMap<>();
    values.forEach((setting, value) -> byKey.put(setting.key(), value));
    return byKey;
  }

  public Choices only(Predicate<Setting> wanted) {
    EnumMap<Setting, String> kept = new EnumMap<>(values);
    kept.keySet().removeIf(wanted.negate());
    return new Choices(kept);
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting);
  }

  public boolean isOn(Setting setting, boolean byDefault) {
    return get(setting).map(Boolean::parseBoolean).orElse(byDefault);
  }

  public Optional<Long> count(Setting setting) {
    return get(setting).map(Long::valueOf);
  }

  public Optional<Double> number(Setting setting) {
    return get(setting).map(Double::valueOf);
  }

  public List<String> list(Setting setting) {
    return get(setting).map(text -> List.of(text.split(LIST_SEPARATOR, -1))).orElse(List.of());
  }

  /** Returns these values, if they state an algorithm and nothing of a problem. */
  public Choices asAlgorithm() {
    if (!has(Setting.ALGORITHM)) {
      throw new InputException("an entry of algorithms needs the key algorithm, with a spec");
    }
    Set<String> misplaced = only(Choices::belongsToProblem).byKey().keySet();
    if (!misplaced.isEmpty()) {
      throw new InputException(misplaced + " belongs to a problem, whose algorithms all share it");
    }
    return this;
  }

  public int threadsPerRun() {
    return (int) Math.min(count(Setting.THREADS_PER_RUN).orElse(1L), Integer.MAX_VALUE);
  }

  private static String canonical(Setting setting, Object value) {
    String key = setting.key();
    if (value instanceof List<?> list) {
      if (Form.of(setting) != Form.LIST) {
        throw new InputException(key + " takes one value, not a list");
      }
      return list.stream()
          .map(String::valueOf)
          .map(text -> Form.listsSpecs(setting) ? text.replace(LIST_SEPARATOR, " ") : text)
          .collect(Collectors.joining(LIST_SEPARATOR));
    }
    String text = value.toString();
    if (text.isBlank()) {
      throw new InputException(key + " has no value; give one or leave it out");
    }
    return switch (Form.of(setting)) {
      case TRUTH -> String.valueOf(Scalars.truth(key, text));
      case COUNT -> String.valueOf(Scalars.whole(key, text, 1, Long.MAX_VALUE));
      case POSITIVE ->
          setting == Setting.MAX_SECONDS && text.matches("(?i)\\.?inf(inity)?")
              ? String.valueOf(Double.POSITIVE_INFINITY)
              : String.valueOf(Scalars.positive(key, text));
      case SPEC -> text.strip();
      case TEXT, FILE, LIST -> text;
    };
  }
}
