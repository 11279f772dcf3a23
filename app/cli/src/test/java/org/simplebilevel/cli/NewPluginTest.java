package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.KindInfo;
import org.simplebilevel.spi.Plugin;

/** Goes from the scaffold to a checked jar. Its Maven build is tried in .ci/packaging. */
class NewPluginTest {
  @TempDir Path home;

  private static String jarOf(Path project) throws IOException {
    String provider =
        Files.readString(
            project.resolve("src/main/resources/META-INF/services/" + Plugin.class.getName()));
    try (Stream<Path> files = Files.walk(project)) {
      return PluginJar.compile(files.filter(file -> file.toString().endsWith(".java")).toList())
          .offering(Plugin.class, provider)
          .writeTo(PluginJar.newFolder().resolve("p.jar"));
    }
  }

  @Test
  void theScaffoldPassesItsChecksUntilTheStepIsLost() throws IOException {
    Path project = home.resolve("p");
    assertThat(PluginRun.of("new-plugin", project.toString()).status()).isZero();
    String jar = jarOf(project);
    assertThat(PluginRun.of("check", jar, "--json").out())
        .contains("\"passed\":true", "p-penalty(weight=0.3)")
        .doesNotContain("failed");
    assertThat(PluginRun.solve(jar, "p-penalty(2)").status()).isZero();

    Path source = project.resolve("src/main/java/org/example/p/PositivePart.java");
    Files.writeString(source, Files.readString(source).replace("step * weight", "weight"));
    PluginRun run = PluginRun.of("check", jarOf(project));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("optimality inequality")
        .containsPattern("input: x = \\[[-0-9.]+\\], step = ");
  }

  @ParameterizedTest
  @CsvSource({
    "My Cafe 2, my-cafe-2, mycafe2",
    "3d, plugin-3d, plugin3d",
    "new, new, newplugin",
    "_, plugin, plugin"
  })
  void anyFolderNameGivesLegalNames(String folder, String artifact, String packageWord)
      throws IOException {
    Scaffold scaffold = new Scaffold(home.resolve(folder), Optional.empty(), List.of(Starter.PROX));
    scaffold.write();
    assertThat(scaffold.jar()).hasFileName(artifact + ".jar");
    assertThat(
            scaffold.jar().getParent().resolveSibling("src/main/java/org/example/" + packageWord))
        .isDirectory();
  }

  @Test
  void everyKindHasAStarterThatPassesItsChecks() throws IOException {
    List<String> kinds = Bilevel.engine().catalog().kinds().stream().map(KindInfo::word).toList();
    Path project = home.resolve("p");
    assertThat(
            PluginRun.of("new-plugin", project.toString(), "--kind", String.join(",", kinds))
                .status())
        .isZero();

    PluginRun run =
        PluginRun.of("check", jarOf(project), "--problem", "lasso(m=5, n=12)", "--verbose");

    assertThat(run.out())
        .contains(
            "all contracts hold",
            "on the given problem: approaches",
            "on the given problem: the gradient agrees");
    assertThat(kinds).allSatisfy(kind -> assertThat(run.out()).contains("ok      " + kind + " p-"));
  }

  @Test
  void aFunctionThatTakesOnlyTheUsersSizeIsCheckedOnTheUsersProblem() throws IOException {
    Path project = home.resolve("p");
    assertThat(PluginRun.of("new-plugin", project.toString()).status()).isZero();
    Path source = project.resolve("src/main/java/org/example/p/PositivePart.java");
    Files.writeString(
        source,
        Files.readString(source)
            .replace(
                "double weight) {",
                "double weight, org.simplebilevel.spi.Dimension n) {"
                    + " Require.atLeast(\"n\", n.size(), 600);"));
    Files.delete(project.resolve("src/test/java/org/example/p/PositivePartTest.java"));
    String jar = jarOf(project);

    assertThat(PluginRun.of("check", jar).out()).contains("FAILED", "can be built");
    assertThat(PluginRun.of("check", jar, "--problem", "lasso(m=5, n=600)", "--verbose").out())
        .contains("all contracts hold", "on the given problem: the prox satisfies");
  }

  /** The curvatures are 1 and 1e-10, so gradient steps leave the second unknown at 0, not 1. */
  @Test
  void aStallOnTheUsersProblemNamesItsConditioningAsACause() throws IOException {
    Path project = home.resolve("p");
    assertThat(PluginRun.of("new-plugin", project.toString(), "--kind", "algorithm").status())
        .isZero();
    Path table = Files.writeString(home.resolve("t.csv"), "u,v,y\n1,0,1\n0,1e-5,1e-5\n");

    PluginRun run =
        PluginRun.of("check", jarOf(project), "--data", table.toString(), "--target", "y");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("on the given problem: approaches", "ill-conditioned");
  }

  @Test
  void anUnknownKindIsRefusedBeforeWriting() {
    PluginRun.of("new-plugin", home.resolve("p").toString(), "--kind", "solver")
        .assertSays(2, "--kind", "algorithm, smooth");
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    Path mine = Files.writeString(home.resolve("pom.xml"), "mine");
    PluginRun.of("new-plugin", home.toString()).assertSays(2, "not an empty folder");
    PluginRun.of("new-plugin", mine.toString()).assertSays(2, "not an empty folder");
    PluginRun.of("new-plugin", mine.resolve("below").toString()).assertSays(2, "cannot write");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aBadPackageIsRefusedBeforeWriting() {
    PluginRun.of("new-plugin", home.resolve("p").toString(), "--package", "org.my-lab")
        .assertSays(2, "--package", "org.my-lab");
    assertThat(home).isEmptyDirectory();
  }
}
