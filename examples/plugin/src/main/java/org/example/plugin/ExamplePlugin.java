package org.example.plugin;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Bilevel finds this class through the file in META-INF/services. */
public final class ExamplePlugin implements Plugin {
  @Override
  public List<Class<?>> components() {
    return List.of(
        Berhu.class,
        LogHarmonic.class,
        HybridDescent.class,
        FrankWolfe.class,
        SampledDescent.class);
  }

  @Override
  public int requiredApiVersion() {
    return API_VERSION;
  }
}
