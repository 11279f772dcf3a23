package org.simplebilevel.operators.transform;

import java.util.List;

/** The components of this package. */
public final class TransformComponents {
  private TransformComponents() {}

  /** Returns their classes. */
  public static List<Class<?>> all() {
    return List.of(Diagonal.class, Difference.class, Haar.class);
  }
}
