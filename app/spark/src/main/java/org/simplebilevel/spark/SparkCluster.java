package org.simplebilevel.spark;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.cli.Cluster;
import org.simplebilevel.experiments.RunExecutor;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.RemoteData;
import org.simplebilevel.spi.io.Dataset;

/** The command line's session with Spark. */
final class SparkCluster implements Cluster {
  /** Hooks run from the highest priority down, and Spark's is 30 above the file systems'. */
  private static final int BEFORE_SPARK = FileSystem.SHUTDOWN_HOOK_PRIORITY + 100;

  private final String master;
  private final Engine engine;
  private final Runnable beforeShutdown;
  private @Nullable SparkSession session;

  SparkCluster(String master, Engine engine, Runnable beforeShutdown) {
    this.master = master;
    this.engine = engine;
    this.beforeShutdown = beforeShutdown;
  }

  @Override
  public RemoteData read(String location, Optional<String> target, List<String> ignored) {
    return new Inputs(session(), engine).read(new Source(location, target, ignored));
  }

  @Override
  public RemoteData spread(Dataset data) {
    return StoredInput.spread(session(), data);
  }

  @Override
  public RunExecutor runs() {
    return (plugins, tasks, finished, cancelled) ->
        new SparkExecutor(session()).execute(plugins, tasks, finished, cancelled);
  }

  @Override
  public void close() {
    if (session != null) {
      session.stop();
    }
  }

  private SparkSession session() {
    if (session == null) {
      session = Connection.open(master);
      ShutdownHookManager.get().addShutdownHook(beforeShutdown, BEFORE_SPARK, 1, TimeUnit.HOURS);
    }
    return session;
  }
}
