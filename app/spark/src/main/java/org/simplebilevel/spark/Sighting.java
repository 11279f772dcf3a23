package org.simplebilevel.spark;

import java.io.Serializable;
import org.simplebilevel.spi.InputException;

/** The first place at which a fault, a class label or a numeric target was met. */
final class Sighting implements Serializable {
  private static final long serialVersionUID = 1L;

  enum Kind {
    NUMBER,
    LABEL,
    FAULT,
    /** A piece of a file that cannot be understood without its neighbours. */
    BAD_CUT
  }

  final Kind kind;
  final String text;
  final String file;

  /** The line or row from 1, or 0 for the file as a whole. */
  final long line;

  Sighting(Kind kind, String text, String file, long line) {
    this.kind = kind;
    this.text = text;
    this.file = file;
    this.line = line;
  }

  Sighting after(long lines) {
    return line == 0 ? this : new Sighting(kind, text, file, line + lines);
  }

  boolean repeats(Sighting other) {
    return kind == other.kind && (kind != Kind.LABEL || text.equals(other.text));
  }

  InputException complaint(String unit, String message) {
    String place = unit + " " + line + (message.startsWith("column ") ? ", " : ": ");
    return new InputException(file + ": " + (line == 0 ? "" : place) + message);
  }
}
