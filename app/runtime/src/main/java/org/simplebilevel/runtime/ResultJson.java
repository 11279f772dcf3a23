package org.simplebilevel.runtime;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.simplebilevel.spi.Diagnosis;

/** The JSON form of a result. Fields are only ever added; a number that is not finite is null. */
final class ResultJson {
  private static final int FORMAT_VERSION = 1;

  private ResultJson() {}

  static String of(Result result) {
    StringWriter text = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", FORMAT_VERSION);
      json.writeStringField("version", Bilevel.version());
      json.writeStringField("status", result.status().word());
      json.writeStringField("reason", result.reason());
      number(json, "innerValue", result.innerValue());
      number(json, "outerValue", result.outerValue());
      json.writeArrayFieldStart("laterValues");
      for (double value : result.laterValues()) {
        if (Double.isFinite(value)) {
          json.writeNumber(value);
        } else {
          json.writeNull();
        }
      }
      json.writeEndArray();
      json.writeObjectFieldStart("accuracy");
      number(json, "value", result.accuracy().value());
      json.writeStringField("basis", result.accuracy().basis().word());
      json.writeEndObject();
      number(json, "tolerance", result.tolerance());
      json.writeNumberField("iterations", result.iterations());
      json.writeNumberField("gradientEvaluations", result.gradientEvaluations());
      json.writeNumberField("proxEvaluations", result.proxEvaluations());
      json.writeNumberField("linearMinimizations", result.linearMinimizations());
      json.writeNumberField("sampledRows", result.sampledRows());
      number(json, "seconds", result.seconds());
      texts(json, result.specs());
      json.writeStringField("kernel", result.kernel());
      json.writeObjectFieldStart("details");
      texts(json, result.details());
      json.writeEndObject();
      diagnoses(json, result.diagnoses());
      json.writeFieldName("names");
      json.writeArray(result.names().toArray(new String[0]), 0, result.names().size());
      double[] solution = result.solution();
      json.writeFieldName("solution");
      json.writeArray(solution, 0, solution.length);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void diagnoses(JsonGenerator json, List<Diagnosis> diagnoses) throws IOException {
    json.writeArrayFieldStart("diagnoses");
    for (Diagnosis diagnosis : diagnoses) {
      json.writeStartObject();
      json.writeStringField("code", diagnosis.code());
      json.writeStringField("message", diagnosis.message());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void texts(JsonGenerator json, Map<String, String> fields) throws IOException {
    for (Map.Entry<String, String> field : fields.entrySet()) {
      json.writeStringField(field.getKey(), field.getValue());
    }
  }

  private static void number(JsonGenerator json, String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }
}
