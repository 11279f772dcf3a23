package org.simplebilevel.spark;

import org.simplebilevel.cli.Cluster;
import org.simplebilevel.runtime.Engine;

/** Offers Spark to the command line. */
public final class SparkProvider implements Cluster.Provider {
  @Override
  public Cluster open(String master, Engine engine, Runnable beforeShutdown) {
    return new SparkCluster(master, engine, beforeShutdown);
  }
}
