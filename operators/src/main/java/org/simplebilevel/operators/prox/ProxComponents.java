package org.simplebilevel.operators.prox;

import java.util.List;

/** The components of this package. */
public final class ProxComponents {
  private ProxComponents() {}

  /** Returns their classes. */
  public static List<Class<?>> all() {
    return List.of(Zero.class, Nonnegative.class, Box.class, L1Norm.class, ElasticNet.class);
  }
}
