package org.simplebilevel.cli;

import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.InputException;
import picocli.CommandLine.Option;

/** The flag that moves the work to a cluster. */
final class ClusterOptions {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      // spark-submit passes its master in this property.
      defaultValue = "${sys:spark.master}",
      order = 82,
      description = "Works on Apache Spark, as in 'local[2]' or spark://HOST:7077.")
  @Nullable String master;

  Optional<Cluster> open(Engine engine) {
    return Optional.ofNullable(master)
        .map(address -> provider().open(address, engine, Interruption::awaitCommand));
  }

  private static Cluster.Provider provider() {
    return ServiceLoader.load(Cluster.Provider.class, Cluster.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "this installation has no Spark; use ./bilevel in a checkout, or give bilevel-spark-all.jar to spark-submit"));
  }
}
