package org.simplebilevel.cli;

import java.util.List;
import java.util.Optional;
import org.simplebilevel.experiments.RunExecutor;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.RemoteData;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;

/**
 * What {@code --spark} talks to. The command line finds it through ServiceLoader, and so never
 * loads Spark unless the flag is given. It connects when it is first used.
 */
public interface Cluster extends AutoCloseable {
  /** Reads features and a target into the cluster, as {@link DataFiles#dataset} does locally. */
  RemoteData read(String location, Optional<String> target, List<String> ignored);

  /** Sends data that were read here to the cluster. */
  RemoteData spread(Dataset data);

  /** Returns the executor that spreads an experiment's runs over the cluster. */
  RunExecutor runs();

  @Override
  void close();

  /** The service. */
  interface Provider {
    /**
     * Returns the cluster at an address.
     *
     * @param beforeShutdown returns once the command no longer needs the cluster; after Ctrl-C it
     *     must be awaited before the connection is dropped
     */
    Cluster open(String master, Engine engine, Runnable beforeShutdown);
  }
}
