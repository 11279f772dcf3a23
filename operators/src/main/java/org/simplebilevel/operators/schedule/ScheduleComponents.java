package org.simplebilevel.operators.schedule;

import java.util.List;

/** The components of this package. */
public final class ScheduleComponents {
  private ScheduleComponents() {}

  /** Returns the schedules and the inertia rules. */
  public static List<Class<?>> all() {
    return List.of(
        ConstantSchedule.class,
        Harmonic.class,
        Power.class,
        PaperAveraging.class,
        Formula.class,
        PublishedInertia.class,
        NoInertia.class,
        ConstantInertia.class,
        NesterovInertia.class,
        AlternatedInertia.class,
        CappedInertia.class);
  }
}
