package org.simplebilevel.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.KindInfo;
import org.simplebilevel.runtime.ParameterInfo;

/** Components as the JSON answer of {@code list} and {@code describe}. */
final class ComponentJson {
  private ComponentJson() {}

  static String answer(List<ComponentInfo> components) throws IOException {
    return Json.answer(Map.of("components", components.stream().map(ComponentJson::of).toList()));
  }

  private static Map<String, Object> of(ComponentInfo info) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", info.name());
    fields.put("kinds", info.allKinds().stream().map(KindInfo::word).toList());
    fields.put("origin", info.origin().name());
    fields.put("summary", info.summary());
    fields.put("details", info.details());
    fields.put("parameters", info.parameters().stream().map(ComponentJson::of).toList());
    fields.put("examples", info.examples());
    return fields;
  }

  private static Map<String, Object> of(ParameterInfo parameter) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", parameter.name());
    fields.put("accepts", parameter.accepts());
    fields.put("default", parameter.defaultValue());
    fields.put("doc", parameter.doc());
    return fields;
  }
}
