package org.simplebilevel.runtime;

import java.util.function.Function;

/** A checked piece of a spec: its text with defaults filled in, and the way to build it. */
record Value(String text, Function<Context, Object> factory) {
  static Value constant(String text, Object value) {
    return new Value(text, context -> value);
  }
}
