package org.simplebilevel.spi;

import java.util.List;
import java.util.Map;

/**
 * What a jar offers. It is found through {@code META-INF/services/org.simplebilevel.spi.Plugin}.
 */
public interface Plugin {
  /** The version of this API. It grows when a release adds to it. */
  int API_VERSION = 3;

  /** Returns the classes marked {@link Component}. */
  List<Class<?>> components();

  /**
   * Returns services to inject, each interface with its implementation, which is built once. To
   * replace another plugin's service, offer a Guice {@code Module} through ServiceLoader, in the
   * same jar.
   */
  default Map<Class<?>, Class<?>> services() {
    return Map.of();
  }

  /**
   * Returns the oldest API that this plugin runs on. Return {@link #API_VERSION}: the compiler
   * copies its value into the jar, and an older runtime then refuses the jar with a clear message.
   */
  default int requiredApiVersion() {
    return 1;
  }
}
