package org.simplebilevel.experiments;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.InputException;

/** Values for some of the {@link Setting}s. Instances are immutable. */
public final class Settings {
  private static final Settings NONE = new Settings(new EnumMap<>(Setting.class));
  private static final String LIST_SEPARATOR = "\n";

  private final EnumMap<Setting, String> values;

  private Settings(EnumMap<Setting, String> values) {
    this.values = values;
  }

  /** Returns the settings that say nothing. */
  public static Settings none() {
    return NONE;
  }

  /** Returns settings with one value. */
  public static Settings of(Setting setting, Object value) {
    return NONE.with(setting, value);
  }

  /**
   * Returns these settings with a value: text, a number, a truth value, a path or a list. Null and
   * an empty list change nothing.
   *
   * @throws InputException if the value does not suit the setting
   */
  public Settings with(Setting setting, @Nullable Object value) {
    if (value == null || (value instanceof List<?> list && list.isEmpty())) {
      return this;
    }
    EnumMap<Setting, String> more = new EnumMap<>(values);
    more.put(setting, canonical(setting, value));
    return new Settings(more);
  }

  /** Returns these settings with the other's values in place of their own. */
  public Settings overriddenBy(Settings other) {
    EnumMap<Setting, String> merged = new EnumMap<>(values);
    merged.putAll(other.values);
    return new Settings(merged);
  }

  /** Returns a value as text. */
  public Optional<String> get(Setting setting) {
    return Optional.ofNullable(values.get(setting));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return byKey().toString();
  }

  static Settings ofKeys(Map<String, String> byKey) {
    Settings settings = NONE;
    for (Map.Entry<String, String> entry : byKey.entrySet()) {
      Setting setting =
          Setting.ofKey(entry.getKey())
              .orElseThrow(() -> new InputException("there is no setting " + entry.getKey()));
      settings = settings.with(setting, entry.getValue());
    }
    return settings;
  }

  Map<String, String> byKey() {
    Map<String, String> byKey = new LinkedHashMap<>();
    values.forEach((setting, value) -> byKey.put(setting.key(), value));
    return byKey;
  }

  Settings only(Predicate<Setting> wanted) {
    EnumMap<Setting, String> kept = new EnumMap<>(values);
    kept.keySet().removeIf(wanted.negate());
    return new Settings(kept);
  }

  boolean has(Setting setting) {
    return values.containsKey(setting);
  }

  boolean isOn(Setting setting, boolean byDefault) {
    return get(setting).map(Boolean::parseBoolean).orElse(byDefault);
  }

  Optional<Long> count(Setting setting) {
    return get(setting).map(Long::valueOf);
  }

  Optional<Double> number(Setting setting) {
    return get(setting).map(Double::valueOf);
  }

  List<String> list(Setting setting) {
    return get(setting).map(text -> List.of(text.split(LIST_SEPARATOR, -1))).orElse(List.of());
  }

  int threadsPerRun() {
    return (int) Math.min(count(Setting.THREADS_PER_RUN).orElse(1L), Integer.MAX_VALUE);
  }

  private static String canonical(Setting setting, Object value) {
    String key = setting.key();
    if (value instanceof List<?> list) {
      if (setting.form() != Setting.Form.LIST) {
        throw new InputException(key + " takes one value, not a list");
      }
      return list.stream().map(String::valueOf).collect(Collectors.joining(LIST_SEPARATOR));
    }
    String text = value.toString();
    if (text.isBlank()) {
      throw new InputException(key + " has no value; give one or leave it out");
    }
    return switch (setting.form()) {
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
