package org.simplebilevel.runtime;

import java.util.function.BiFunction;
import java.util.function.Function;

/** How the text of an argument becomes a constructor parameter of one Java type. */
record ValueType(String description, boolean repeated, BiFunction<String, Resolver, Value> reader) {
  static ValueType of(String description, BiFunction<String, Resolver, Value> reader) {
    return new ValueType(description, false, reader);
  }

  static ValueType literal(String description, Function<String, Object> parser) {
    return of(description, (text, resolver) -> Value.constant(text, parser.apply(text)));
  }
}
