package org.simplebilevel.experiments.internal.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.InputException;

/** A JSON object. Asking for a field that is missing or of another type is an input error. */
public final class Fields {
  public static final int FORMAT_VERSION = 1;
  public static final String VERSION_FIELD = "formatVersion";

  private final Map<String, Object> values = new LinkedHashMap<>();

  /** Starts an object that will be stored. */
  public static Fields versioned() {
    return new Fields().put(VERSION_FIELD, FORMAT_VERSION);
  }

  /** Reads an object that was stored, unless a later release wrote it. */
  public static Fields parseVersioned(String json) {
    Fields fields = JsonText.parse(json);
    requireKnownVersion(fields.whole(VERSION_FIELD));
    return fields;
  }

  public static void requireKnownVersion(long version) {
    if (version != FORMAT_VERSION) {
      throw new InputException(
          "it has format version "
              + version
              + ", but this Bilevel reads version "
              + FORMAT_VERSION
              + (version > FORMAT_VERSION ? "; upgrade Bilevel" : ""));
    }
  }

  public Fields put(String name, Object value) {
    values.put(name, value);
    return this;
  }

  public Fields putTexts(String name, Map<String, String> texts) {
    Fields object = new Fields();
    object.values.putAll(texts);
    return put(name, object);
  }

  /** Returns a copy without the named fields. */
  public Fields without(String... names) {
    Fields copy = new Fields();
    copy.values.putAll(values);
    List.of(names).forEach(copy.values::remove);
    return copy;
  }

  Map<String, Object> asMap() {
    return Collections.unmodifiableMap(values);
  }

  public String text(String name) {
    return as(String.class, name, values.get(name));
  }

  public long whole(String name) {
    return as(Number.class, name, values.get(name)).longValue();
  }

  public double number(String name) {
    return as(Number.class, name, values.get(name)).doubleValue();
  }

  public boolean truth(String name) {
    return as(Boolean.class, name, values.get(name));
  }

  public double[] numbers(String name) {
    return as(double[].class, name, values.get(name));
  }

  public Fields object(String name) {
    return as(Fields.class, name, values.get(name));
  }

  /** Returns whether a field is there, which an earlier release may not have written. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  public Optional<Fields> optionalObject(String name) {
    return values.containsKey(name) ? Optional.of(object(name)) : Optional.empty();
  }

  public Map<String, String> texts(String name) {
    Fields object = object(name);
    Map<String, String> texts = new LinkedHashMap<>();
    object.values.keySet().forEach(key -> texts.put(key, object.text(key)));
    return Collections.unmodifiableMap(texts);
  }

  /** Returns the texts of an object that release 1.0.0 did not write; none if it is absent. */
  public Map<String, String> optionalTexts(String name) {
    return values.containsKey(name) ? texts(name) : Map.of();
  }

  /** Returns a copy in which each text of its own is changed. */
  public Fields withTexts(UnaryOperator<String> change) {
    Fields copy = without();
    copy.values.replaceAll(
        (name, value) -> value instanceof String text ? change.apply(text) : value);
    return copy;
  }

  public <T> List<T> list(String name, Class<T> type) {
    List<?> elements = as(List.class, name, values.get(name));
    return elements.stream().map(element -> as(type, name, element)).toList();
  }

  private static <T> T as(Class<T> type, String name, @Nullable Object value) {
    if (!type.isInstance(value)) {
      throw new InputException("its field '" + name + "' is missing or damaged");
    }
    return type.cast(value);
  }
}
