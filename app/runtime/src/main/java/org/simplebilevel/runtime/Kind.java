package org.simplebilevel.runtime;

import java.util.Optional;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.io.FileFormat;

/** The kinds of component. A class that implements two of the interfaces is of both kinds. */
public enum Kind {
  ALGORITHM("algorithm", Algorithm.class),
  SMOOTH("smooth", SmoothFunction.class),
  PROX("prox", ProxOperator.class),
  LINEAR("linear", LinearOperator.class),
  SCHEDULE("schedule", StepSchedule.class),
  INERTIA("inertia", InertiaRule.class),
  STOP("stop", StoppingRule.class),
  PROBLEM("problem", ProblemSource.class),
  FORMAT("format", FileFormat.class);

  private final String word;
  private final Class<?> type;

  Kind(String word, Class<?> type) {
    this.word = word;
    this.type = type;
  }

  /** Returns the kind whose interface this is. */
  public static Optional<Kind> of(Class<?> type) {
    for (Kind kind : values()) {
      if (kind.type == type) {
        return Optional.of(kind);
      }
    }
    return Optional.empty();
  }

  /** Returns the kind's name on the command line. */
  public String word() {
    return word;
  }

  /** Returns the interface that components of this kind implement. */
  public Class<?> type() {
    return type;
  }

  /** Returns the kind's name in a sentence. */
  public String noun() {
    return switch (this) {
      case SMOOTH -> "smooth function";
      case PROX -> "prox operator";
      case LINEAR -> "linear operator";
      case INERTIA -> "inertia rule";
      case STOP -> "stopping rule";
      case FORMAT -> "file format";
      default -> word;
    };
  }
}
