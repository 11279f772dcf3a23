package org.simplebilevel.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.spark.sample.SamplePlugin;

/** The shaded jar on a real cluster, beside Spark's own versions of Guava and Jackson. */
class ClusterIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir static Path home;
  private static Standalone cluster;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    cluster = new Standalone(home);
    cluster.startWorkers();
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void aKilledExecutorDoesNotChangeABit() throws IOException, InterruptedException {
    double[][] a = Fixtures.collinear(1, 6000, 12);
    double[] b = Fixtures.noisyTargets(a);
    Path data = Files.writeString(folder.resolve("data.csv"), Fixtures.csv(a, b));
    Path jar = Fixtures.pluginJar(folder);
    List<String> properties = List.of(Settings.PARTITION_BYTES + "=80k");
    String[] solve = {
      "solve",
      "--data",
      data.toString(),
      "--target",
      "y",
      "--plugins",
      jar.toString(),
      "--loss",
      "log-cosh",
      "--outer",
      "smoothness",
      "--algorithm",
      "ibig-sam",
      "--stop",
      "signal(\"" + folder + "\")",
      "--json"
    };

    Standalone.Job broken = cluster.submit(properties, solve);
    Standalone.await(() -> Files.exists(folder.resolve("running")) || !broken.process().isAlive());
    assertThat(cluster.executors()).as(Files.readString(broken.err())).hasSize(2);
    ProcessHandle victim = cluster.executors().get(0);
    assertThat(victim.destroyForcibly()).isTrue();
    Standalone.await(() -> !victim.isAlive());
    Files.createFile(folder.resolve("resume"));
    double[] survived = solution(JSON.readTree(broken.finish(0)));

    assertThat(cluster.masterLog()).containsPattern("Removing executor \\S+ because it is EXITED");
    assertThat(survived)
        .containsExactly(solution(JSON.readTree(cluster.submit(properties, solve).finish(0))));
    Result local =
        Engine.builder()
            .plugins(jar)
            .build()
            .problem(a, b)
            .loss("log-cosh")
            .outer("smoothness")
            .solver()
            .algorithm("ibig-sam")
            .stop("iterations(" + SamplePlugin.Signal.STEPS + ")")
            .solve();
    assertThat(Fixtures.relativeDistance(survived, local.solution())).isLessThan(1e-9);
  }

  @Test
  void solvesDataOfThreeTimesTheDriversHeap() throws IOException, InterruptedException {
    int rows = 100_000;
    int columns = 15;
    double[][] a = Fixtures.collinear(2, rows, columns);
    double[] b = Fixtures.noisyTargets(a);
    Path part = Files.writeString(folder.resolve("part.csv"), Fixtures.csv(a, b));
    Path parts = Files.createDirectory(folder.resolve("parts"));
    long copies =
        3L * (Standalone.DRIVER_MEGABYTES << 20) / ((long) rows * (columns + 1) * Double.BYTES) + 1;
    for (int k = 0; k < copies; k++) {
      Files.createLink(parts.resolve(k + ".csv"), part);
    }

    JsonNode result =
        JSON.readTree(
            cluster
                .submit(
                    List.of(),
                    "solve",
                    "--data",
                    parts.toString(),
                    "--target",
                    "y",
                    "--outer",
                    "smoothness",
                    "--tolerance",
                    "1e-8",
                    "--json")
                .finish(0));

    // Repeating the rows multiplies the loss, and leaves the solution where it is.
    Result once = Bilevel.problem(a, b).outer("smoothness").solver().tolerance(1e-9).solve();
    assertThat(result.get("status").asText()).isEqualTo("converged");
    assertThat(Fixtures.relativeDistance(solution(result), once.solution())).isLessThan(1e-8);
    assertThat(result.get("innerValue").asDouble())
        .isCloseTo(copies * once.innerValue(), withinPercentage(1e-9));
  }

  @Test
  void compareSendsPluginsAndFilesAndResumes() throws IOException, InterruptedException {
    // The path is relative, so the executors find the file only if it is sent.
    Files.writeString(home.resolve("small.csv"), "a,b,y\n1,0,3\n0,1,5\n");
    Path experiment =
        Files.writeString(
            home.resolve("study.yaml"),
            "problems:\n  - {data: small.csv, target: y}\nalgorithms:\n  - fixed(value=[1,2])\nstop: iterations(3)\nruns: 3\n");
    String[] compare = {
      "compare",
      experiment.getFileName().toString(),
      "--plugins",
      Fixtures.pluginJar(folder).toString(),
      "--out",
      folder.resolve("out").toString(),
      "--no-warm-up",
      "--json"
    };

    Standalone.Job first = cluster.submit(List.of(), compare);
    JsonNode rows = JSON.readTree(first.finish(0)).get("rows");

    assertThat(rows)
        .extracting(row -> row.get("meanInnerValue").asDouble())
        .containsExactly(10.0, 5.0);
    assertThat(folder.resolve("out").resolve("report.html")).isNotEmptyFile();
    assertThat(Files.readString(first.err())).doesNotContain("INFO");
    Standalone.Job second = cluster.submit(List.of(), compare);
    assertThat(JSON.readTree(second.finish(0)).get("rows")).isEqualTo(rows);
    assertThat(Files.readString(second.err())).contains("6 of 6 runs are already stored");
  }

  @Test
  void aClusterWithNoRoomIsReportedInTime() throws IOException, InterruptedException {
    List<String> properties = List.of("spark.executor.cores=2", Settings.CONNECT_TIMEOUT + "=8s");
    Standalone.Job job = cluster.submit(properties, "solve", "--data", "any.svm");
    assertThat(job.finish(2)).isEmpty();
    assertThat(Files.readString(job.err()))
        .contains("gave no executor within 8 seconds")
        .doesNotContain("\tat ");
  }

  private static double[] solution(JsonNode result) {
    return JSON.convertValue(result.get("solution"), double[].class);
  }
}
