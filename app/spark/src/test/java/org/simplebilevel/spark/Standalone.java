package org.simplebilevel.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A Spark master and two workers, each a process of its own on loopback. */
final class Standalone implements AutoCloseable {
  static final String LOOPBACK = "127.0.0.1";
  static final int DRIVER_MEGABYTES = 480;

  private static final Path HOME = Path.of("jars", "target").toAbsolutePath();
  private static final Path JAR = Path.of("target", "bilevel-spark-all.jar").toAbsolutePath();
  private static final String DEPLOY = "org.apache.spark.deploy.";
  private static final long PATIENCE_SECONDS = 240;

  private final Path folder;
  private final String master;
  private final List<Process> processes = new CopyOnWriteArrayList<>();
  private final List<Process> workers = new ArrayList<>();
  private final Thread reaper = new Thread(this::killAll);

  /** A submitted command. */
  record Job(Process process, Path out, Path err) {
    /** Waits for the expected exit status, and returns standard output. */
    String finish(int status) throws IOException, InterruptedException {
      assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as("ends in time").isTrue();
      assertThat(process.exitValue())
          .as(Files.readString(err) + Files.readString(out))
          .isEqualTo(status);
      return Files.readString(out);
    }
  }

  Standalone(Path folder) throws IOException {
    this.folder = folder;
    int port = freePort();
    master = "spark://" + LOOPBACK + ":" + port;
    Runtime.getRuntime().addShutdownHook(reaper);
    daemon("master.Master", "--port", Integer.toString(port));
  }

  /** Returns a port that was just released. */
  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
      return socket.getLocalPort();
    }
  }

  void startWorkers() throws IOException, InterruptedException {
    await(() -> masterLog().contains("ALIVE"));
    for (int k = 0; k < 2; k++) {
      workers.add(
          daemon(
                  "worker.Worker",
                  "--cores",
                  "1",
                  "--memory",
                  "1g",
                  "--work-dir",
                  folder.resolve("worker" + k).toString(),
                  master)
              .process());
    }
    await(
        () -> masterLog().lines().filter(line -> line.contains("Registering worker")).count() >= 2);
  }

  /** Gives the shaded jar to spark-submit. */
  Job submit(List<String> properties, String... arguments) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(DEPLOY + "SparkSubmit", "--master", master, "--executor-memory", "600m"));
    List<String> all =
        new ArrayList<>(
            List.of(
                "spark.cores.max=2",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.executor.extraJavaOptions=-XX:+UseSerialGC -XX:TieredStopAtLevel=1",
                Settings.CONNECT_TIMEOUT + "=200s"));
    all.addAll(properties);
    all.forEach(property -> words.addAll(List.of("--conf", property)));
    words.add(JAR.toString());
    words.addAll(List.of(arguments));
    return start(DRIVER_MEGABYTES, words);
  }

  List<ProcessHandle> executors() {
    return workers.stream().flatMap(Process::children).filter(ProcessHandle::isAlive).toList();
  }

  String masterLog() {
    try {
      return Files.readString(folder.resolve("0.err")) + Files.readString(folder.resolve("0.out"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("time left to wait").isPositive();
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    killAll();
    Runtime.getRuntime().removeShutdownHook(reaper);
  }

  private void killAll() {
    for (Process process : processes) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private Job daemon(String name, String... arguments) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "-Dspark.master.rest.enabled=false",
                DEPLOY + name,
                "--host",
                LOOPBACK,
                "--webui-port",
                "0"));
    words.addAll(List.of(arguments));
    return start(200, words);
  }

  private Job start(int megabytes, List<String> words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "@" + Path.of("jvm.options").toAbsolutePath(),
                "-cp",
                HOME.resolve("jars") + "/*"));
    command.addAll(words);
    Path out = folder.resolve(processes.size() + ".out");
    Path err = folder.resolve(processes.size() + ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                LOOPBACK,
                "JAVA_HOME",
                System.getProperty("java.home")));
    Process process = builder.start();
    processes.add(process);
    return new Job(process, out, err);
  }
}
