package org.simplebilevel.experiments.internal.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.simplebilevel.spi.InputException;

/**
 * JSON to and from maps, lists and arrays of numbers. A number that is not finite is written as
 * null and read as NaN. Data binding would take longer to load than a small experiment to run.
 */
public final class JsonText {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private JsonText() {}

  public static String of(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      emit(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public static Fields parse(String text) {
    try (JsonParser json = FACTORY.createParser(text)) {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        Fields fields = object(json, name -> false);
        if (json.nextToken() == null) {
          return fields;
        }
      }
      throw new InputException("it is not one JSON object");
    } catch (IOException e) {
      throw new InputException("it is damaged or cut off", e);
    }
  }

  /** Reads the fields of an object that come before the named one, and leaves the rest unread. */
  public static Fields parseUpTo(String text, String end) {
    try (JsonParser json = FACTORY.createParser(text)) {
      json.nextToken();
      return object(json, end::equals);
    } catch (IOException e) {
      throw new InputException("it is damaged or cut off", e);
    }
  }

  private static void emit(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Fields fields) {
      emit(fields.asMap(), json);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Object name : map.keySet()) {
        json.writeFieldName(name.toString());
        emit(Objects.requireNonNull(map.get(name)), json);
      }
      json.writeEndObject();
    } else if (value instanceof double[] numbers) {
      emit(Arrays.stream(numbers).boxed().toList(), json);
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        emit(element, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value instanceof Double number && !Double.isFinite(number) ? null : value);
    }
  }

  private static Fields object(JsonParser json, Predicate<String> isEnd) throws IOException {
    Fields fields = new Fields();
    for (String name = json.nextFieldName();
        name != null && !isEnd.test(name);
        name = json.nextFieldName()) {
      json.nextToken();
      fields.put(name, value(json));
    }
    return fields;
  }

  private static Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> object(json, name -> false);
      case START_ARRAY -> array(json);
      case VALUE_NUMBER_INT -> json.getLongValue();
      case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      case VALUE_NULL -> Double.NaN;
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> json.getText();
    };
  }

  private static Object array(JsonParser json) throws IOException {
    List<Object> elements = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      elements.add(value(json));
    }
    if (elements.isEmpty() || !elements.stream().allMatch(Number.class::isInstance)) {
      return elements;
    }
    return elements.stream().mapToDouble(element -> ((Number) element).doubleValue()).toArray();
  }
}
