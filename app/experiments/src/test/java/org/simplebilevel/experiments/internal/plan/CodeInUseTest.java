package org.simplebilevel.experiments.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.experiments.Fixtures.drawn;
import static org.simplebilevel.experiments.Fixtures.freshRuns;
import static org.simplebilevel.experiments.Fixtures.storedRuns;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.io.Checksums;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Kind;
import org.simplebilevel.spi.Plugin;

/** Which changes of a jar have stored runs done again. */
class CodeInUseTest {
  private static final String SCHEDULE =
      """
      import org.simplebilevel.spi.*;
      @Component(name = "%1$s", summary = "a schedule")
      public class %2$s implements Plugin, StepSchedule {
        public java.util.List<Class<?>> components() { return java.util.List.of(%2$s.class); }
        public double at(long n) { return %3$s / n; }
        %4$s
      }
      """;

  @TempDir Path folder;
  @TempDir Path jars;
  @TempDir Path work;

  private Experiment study() {
    return drawn("big-sam", "big-sam(averaging=mine)")
        .runs(2)
        .engine(Engine.builder().plugins(jars).build());
  }

  @Test
  void aChangedPluginHasItsOwnRunsDoneAgainAndIsNamed() throws IOException {
    schedule("Mine", "0.5", "");
    assertThat(freshRuns(study(), folder)).isEqualTo(4);
    assertThat(freshRuns(study(), folder)).isZero();
    schedule("Mine", "0.25", "");
    assertThat(Fixtures.notices(study(), folder))
        .contains("2 runs are done again: the code in Mine.jar changed");
    assertThat(storedRuns(folder)).hasSize(6);
  }

  @Test
  void anUnrelatedPluginItsServiceOrALibraryChangesNothing() throws IOException {
    schedule("Mine", "0.5", "");
    assertThat(freshRuns(study(), folder)).isEqualTo(4);
    schedule(
        "Other",
        "0.1",
        """
        public interface Own {}
        public static class Actual implements Own {}
        public java.util.Map<Class<?>, Class<?>> services() {
          return java.util.Map.of(Own.class, Actual.class);
        }
        """);
    library(0.3);
    Files.move(jars.resolve("Mine.jar"), jars.resolve("renamed.jar"));
    assertThat(freshRuns(study(), folder)).isZero();
  }

  @Test
  void aLibraryThatThePluginCallsCounts() throws IOException {
    library(0.5);
    schedule("Mine", "Library.scale()", "");
    assertThat(freshRuns(study(), folder)).isEqualTo(4);
    library(0.25);
    assertThat(Fixtures.notices(study(), folder))
        .contains("2 runs are done again: the code in Library.jar changed");
  }

  @Test
  void theDefaultSolverBringsItsRoutesAndItsFallback() {
    Experiment plain = drawn("big-sam").runs(1);
    assertThat(codeOf(plain))
        .contains("big-sam", "auto", "interior-point", "splitting", "continuation", "operators")
        .doesNotContain("ibig-sam", "tikhonov", "files", "inverse");
    assertThat(codeOf(plain.set(Setting.REFERENCE, "none")))
        .contains("big-sam", "regression", "operators")
        .doesNotContain("auto", "splitting");
  }

  /** Tells the modules by their checksums, since in a build they may all be named classes. */
  private List<String> codeOf(Experiment experiment) {
    String json = experiment.run(folder).rows().get(0).runs().get(0).toJson();
    Map<String, String> modules =
        Map.of("l1", "operators", "mps", "files", "baart", "inverse", "lasso", "regression");
    Checksums sums = new Checksums();
    return Bilevel.engine().catalog().components().stream()
        .filter(c -> c.kinds().contains(Kind.ALGORITHM) || modules.containsKey(c.name()))
        .filter(c -> json.contains(sums.of(c.origin().path().orElseThrow())))
        .map(c -> modules.getOrDefault(c.name(), c.name()))
        .toList();
  }

  private void library(double scale) throws IOException {
    jar(
        "Library",
        "public class Library { public static double scale() { return " + scale + "; }}");
  }

  private void schedule(String type, String scale, String more) throws IOException {
    Path services = Files.createDirectories(work.resolve(type + "/META-INF/services"));
    Files.writeString(services.resolve(Plugin.class.getName()), type);
    jar(type, SCHEDULE.formatted(type.toLowerCase(Locale.ROOT), type, scale, more));
  }

  private void jar(String type, String source) throws IOException {
    Path classes = Files.createDirectories(work.resolve(type));
    Path file = Files.writeString(classes.resolve(type + ".java"), source);
    String path =
        System.getProperty("java.class.path") + File.pathSeparator + work.resolve("Library");
    tool("javac", "-proc:none", "-cp", path, file.toString());
    tool("jar", "cf", jars.resolve(type + ".jar").toString(), "-C", classes.toString(), ".");
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
