package org.simplebilevel.experiments.internal.study;

import org.simplebilevel.experiments.internal.io.Fields;

/** Mean figures that a publication reports; NaN where it reports none. */
public record Published(double iterations, double seconds) {
  static Published of(Fields fields) {
    return new Published(fields.number("iterations"), fields.number("seconds"));
  }

  Fields toFields() {
    return new Fields().put("iterations", iterations).put("seconds", seconds);
  }
}
