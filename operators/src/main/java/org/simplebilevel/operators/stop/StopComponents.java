package org.simplebilevel.operators.stop;

import java.util.List;

/** The components of this package. */
public final class StopComponents {
  private StopComponents() {}

  /** Returns the stopping rules. */
  public static List<Class<?>> all() {
    return List.of(
        IterationLimit.class,
        GradientLimit.class,
        TimeLimit.class,
        InnerGap.class,
        Distance.class,
        Residual.class,
        Discrepancy.class,
        AnyOf.class,
        AllOf.class);
  }
}
