package org.simplebilevel.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.simplebilevel.spi.InputException;

/** Starts Spark quietly, or says in bounded time why it cannot. */
final class Connection {
  private static final String STANDALONE = "spark://";
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern THIS_MACHINE =
      Pattern.compile("local.*|spark://(localhost|127(\\.\\d+){3}):\\d+");
  private static final int KNOCK_MILLIS = 5000;

  private Connection() {}

  static SparkSession open(String master) {
    quietLog();
    SparkConf conf = configure(master);
    long seconds = new Settings(conf).connectSeconds();
    if (master.startsWith(STANDALONE)) {
      requireListener(master);
    }
    FutureTask<SparkSession> attempt = new FutureTask<>(() -> start(conf));
    Thread thread = new Thread(attempt, "spark-connection");
    thread.setDaemon(true);
    thread.start();
    try {
      return isInProcess(master) ? attempt.get() : attempt.get(seconds, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      thread.interrupt();
      throw new InputException(
          "the Spark master "
              + master
              + " gave no executor within "
              + seconds
              + " seconds; check that it is a master with workers that have free cores and memory and can reach this machine, or raise "
              + Settings.CONNECT_TIMEOUT,
          e);
    } catch (ExecutionException e) {
      throw new InputException(
          "Spark did not start with the master "
              + master
              + ": "
              + Jobs.firstLine(Objects.requireNonNullElse(e.getCause(), e))
              + "; give a master such as 'local[2]' or spark://HOST:7077, and check Spark's properties",
          e);
    } catch (InterruptedException e) {
      throw Jobs.explain(e);
    }
  }

  /** The user's own properties, from spark-submit or from -D, win over these. */
  static SparkConf configure(String master) {
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "bilevel")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            // A solve runs thousands of jobs, whose history would fill a small driver.
            .setIfMissing("spark.ui.retainedJobs", "100")
            .setIfMissing("spark.ui.retainedStages", "100");
    if (THIS_MACHINE.matcher(master).matches()) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK);
    }
    // The launcher runs the usual jars, and names the shaded one for the executors.
    String jar = System.getProperty("bilevel.spark.jar");
    if (jar != null && !isInProcess(master)) {
      String others = conf.get("spark.jars", "");
      conf.set("spark.jars", Path.of(jar).toUri() + (others.isEmpty() ? "" : "," + others));
    }
    return conf;
  }

  /** Leaves Spark's log off, unless the user chose a level or a configuration. */
  static void quietLog() {
    if (System.getProperty("log4j2.configurationFile") == null
        && System.getProperty("log4j.configurationFile") == null
        && System.getProperty("spark.log.level") == null) {
      String quiet = String.valueOf(Connection.class.getResource("quiet-log4j2.properties"));
      // Under spark-submit, Spark would set up its own log after ours, unless it does so now.
      SparkContext$.MODULE$.initializeLogIfNecessary(false, true);
      LoggerContext.getContext(false).setConfigLocation(URI.create(quiet));
    }
  }

  private static boolean isInProcess(String master) {
    return master.matches("local(\\[.*)?");
  }

  private static SparkSession start(SparkConf conf) {
    SparkContext context = new SparkContext(conf);
    boolean working = false;
    try {
      // Spark would wait for ever for an executor, so one is proved to be there.
      JavaSparkContext.fromSparkContext(context).parallelize(List.of(1), 1).count();
      working = true;
      return SparkSession.builder().getOrCreate();
    } finally {
      if (!working) {
        context.stop();
      }
    }
  }

  /** Spark takes a minute to give up on a master that refuses the connection. */
  private static void requireListener(String master) {
    String failure = "";
    for (String address : master.substring(STANDALONE.length()).split(",", -1)) {
      try (Socket socket = new Socket()) {
        URI uri = URI.create(STANDALONE + address);
        socket.connect(new InetSocketAddress(uri.getHost(), uri.getPort()), KNOCK_MILLIS);
        return;
      } catch (IllegalArgumentException e) {
        throw new InputException(
            "'" + master + "' is not a Spark master; write spark://HOST:PORT", e);
      } catch (IOException e) {
        failure = e instanceof UnknownHostException ? "unknown host" : Jobs.firstLine(e);
      }
    }
    throw new InputException(
        "the Spark master "
            + master
            + " cannot be reached ("
            + failure
            + "); check the host and the port, and that the master runs");
  }
}
