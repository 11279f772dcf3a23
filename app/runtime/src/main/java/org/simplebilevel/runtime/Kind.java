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

/**
 * Nine kinds of component, by name. Programs switch over them, so the list never grows: {@link
 * Catalog#kinds()} has all kinds, with step rules, metrics and those that plugins define.
 */
public enum Kind {
  ALGORITHM(Algorithm.class),
  SMOOTH(SmoothFunction.class),
  PROX(ProxOperator.class),
  LINEAR(LinearOperator.class),
  SCHEDULE(StepSchedule.class),
  INERTIA(InertiaRule.class),
  STOP(StoppingRule.class),
  PROBLEM(ProblemSource.class),
  FORMAT(FileFormat.class);

  private final Class<?> type;

  Kind(Class<?> type) {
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

  /** Returns this kind as the catalog knows it. */
  public KindInfo info() {
    return KindInfo.of(type).orElseThrow();
  }

  /** Returns the kind's name on the command line. */
  public String word() {
    return info().word();
  }

  /** Returns the interface that components of this kind implement. */
  public Class<?> type() {
    return type;
  }

  /** Returns the kind's name in a sentence. */
  public String noun() {
    return info().noun();
  }
}
