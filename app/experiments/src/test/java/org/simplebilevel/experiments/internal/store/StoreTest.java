package org.simplebilevel.experiments.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.simplebilevel.experiments.Fixtures.drawn;
import static org.simplebilevel.experiments.Fixtures.freshRuns;
import static org.simplebilevel.experiments.Fixtures.numbers;
import static org.simplebilevel.experiments.Fixtures.storedRuns;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.ExperimentListener;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.RunRecord;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.InputException;

@Timeout(120)
class StoreTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;

  /** Runs the usual experiment in another process, and hangs after the third run. */
  static final class Victim {
    public static void main(String[] args) {
      AtomicInteger done = new AtomicInteger();
      Consumer<RunRecord> hang =
          run -> {
            if (done.incrementAndGet() == 3) {
              System.out.println("midway");
              while (done.get() > 0) {
                LockSupport.park();
              }
            }
          };
      drawn().listener(Fixtures.onRun(hang)).run(Path.of(args[0]));
    }
  }

  private Process startVictim() throws IOException {
    Process victim = Fixtures.start(Victim.class, folder);
    BufferedReader output =
        new BufferedReader(new InputStreamReader(victim.getInputStream(), StandardCharsets.UTF_8));
    assertThat(output.lines().anyMatch("midway"::equals)).isTrue();
    return victim;
  }

  @Test
  void aSecondCommandWaitsForAKilledOneAndGetsTheResultsOfAnUnbrokenRun() throws Exception {
    Process victim = startVictim();
    List<Integer> found = new ArrayList<>();
    try {
      ExperimentListener killer =
          new ExperimentListener() {
            @Override
            public void onWaiting(Path busy) {
              victim.destroyForcibly();
            }

            @Override
            public void onStart(int stored, int total) {
              assertThat(victim.onExit().join().exitValue()).isNotZero();
              found.addAll(List.of(stored, total));
            }
          };
      Results resumed = drawn().listener(killer).run(folder);
      assertThat(found).containsExactly(3, 8);
      assertThat(numbers(resumed)).isEqualTo(numbers(drawn().run(elsewhere)));
    } finally {
      victim.destroyForcibly().waitFor();
    }
  }

  @Test
  void twoThreadsOnOneFolderDoEachRunOnce() {
    CompletableFuture<Integer> other =
        CompletableFuture.supplyAsync(() -> freshRuns(drawn(), folder));
    assertThat(freshRuns(drawn(), folder) + other.join()).isEqualTo(8);
    assertThat(Results.open(folder).missingRuns()).isZero();
  }

  @Test
  void doesOnlyWhatIsMissing() {
    assertThat(freshRuns(drawn("big-sam"), folder)).isEqualTo(4);
    assertThat(freshRuns(drawn("big-sam", "ibig-sam").runs(5), folder)).isEqualTo(6);
    assertThat(freshRuns(drawn("ibig-sam( alpha = 3 )"), folder)).isZero();
    assertThat(freshRuns(drawn("ibig-sam").set(Setting.MAX_ITERATIONS, 9), folder)).isEqualTo(4);
    assertThat(freshRuns(drawn("ibig-sam").set(Setting.REFERENCE, "planted"), folder)).isEqualTo(4);
  }

  @Test
  void cancellingKeepsTheFinishedRunsAndStoresNoHalfRun() throws IOException {
    AtomicInteger done = new AtomicInteger();
    Results partial =
        drawn()
            .engine(Bilevel.engine().withThreads(1))
            .listener(Fixtures.onRun(run -> done.incrementAndGet()))
            .cancelWhen(() -> done.get() >= 2)
            .run(folder);
    assertThat(partial.missingRuns()).isEqualTo(6);
    assertThat(storedRuns(folder)).hasSize(2);
    assertThat(folder.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("Runs not done: 6");
    assertThat(freshRuns(drawn(), folder)).isEqualTo(6);
  }

  @Test
  void resumesAfterTheDiskRefusesAWrite() throws IOException {
    Path runs = folder.resolve("runs");
    Path away = folder.resolve("away");
    Experiment experiment =
        drawn()
            .listener(
                Fixtures.onRun(run -> assertThat(runs.toFile().renameTo(away.toFile())).isTrue()));
    assertThatThrownBy(() -> experiment.run(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("give the command again");
    Files.move(away, runs);
    assertThat(freshRuns(drawn(), folder)).isEqualTo(7);
  }

  @Test
  void redoesDamagedRuns() throws IOException {
    List<String> whole = numbers(drawn().run(folder));
    List<Path> files = storedRuns(folder);
    Files.writeString(files.get(0), Files.readString(files.get(0)).substring(0, 900));
    Files.writeString(files.get(1), "");
    Files.writeString(files.get(2), Files.readString(files.get(3)));
    assertThat(freshRuns(drawn(), folder)).isEqualTo(3);
    assertThat(numbers(Results.open(folder))).isEqualTo(whole);
  }

  @Test
  void neverServesRunsOfAChangedInput() throws IOException {
    Path center = Files.writeString(elsewhere.resolve("c.csv"), "1\n".repeat(12));
    Supplier<Experiment> experiment =
        () -> drawn().set(Setting.OUTER, "squared-distance(center=" + center + ")");
    assertThat(freshRuns(experiment.get(), folder)).isEqualTo(8);
    assertThat(freshRuns(experiment.get(), folder)).isZero();
    FileTime date = Files.getLastModifiedTime(center);
    Files.setLastModifiedTime(Files.writeString(center, "2\n".repeat(12)), date);
    assertThat(freshRuns(experiment.get(), folder)).isEqualTo(8);
  }

  @Test
  void neverServesRunsOfAnObject() {
    Supplier<Experiment> experiment = () -> drawn("big-sam").algorithm("mine", Fixtures.halving());
    assertThat(freshRuns(experiment.get(), folder)).isEqualTo(8);
    assertThat(freshRuns(experiment.get(), folder)).isEqualTo(4);
  }

  @Test
  void leavesOthersFilesAlone() throws IOException {
    Path own = Files.writeString(folder.resolve("results.csv"), "precious");
    assertThatThrownBy(() -> drawn().run(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("overwrite");
    assertThat(own).hasContent("precious");
  }

  @Test
  void refusesAFolderOfALaterRelease() throws IOException {
    Files.writeString(folder.resolve("experiment.json"), "{\"formatVersion\":2}");
    assertThatThrownBy(() -> drawn().run(folder)).hasMessageContaining("upgrade Bilevel");
    assertThatThrownBy(() -> Results.open(folder)).hasMessageContaining("upgrade Bilevel");
  }
}
