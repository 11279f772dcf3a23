package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Module;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.spi.Plugin;

/** Loads real jars, sound and broken. */
class PluginLoadingTest {
  private static PluginJar classes;
  private Path folder;

  private static String prox(String type, String name, String members) {
    return """
        @Component(name = "%s", summary = "0")
        public class %s implements ProxOperator {
          public double value(double[] x) { return 0; }
          public void prox(double[] x, double step, double[] result) {
            System.arraycopy(x, 0, result, 0, x.length);
            after();
          }
          %s
        }
        """
        .formatted(
            name, type, members.contains("after()") ? members : members + " void after() {}");
  }

  private static String plugin(String type, String components, String members) {
    return "public class %s implements Plugin { public List<Class<?>> components() { return List.of(%s); } %s }"
        .formatted(type, components, members);
  }

  private static String module(String type, String body) {
    return "public class %s extends com.google.inject.AbstractModule { protected void configure() { %s } }"
        .formatted(type, body);
  }

  @BeforeAll
  static void compileOnce() throws IOException {
    String fails = "throw new IllegalStateException(\"no licence\");";
    classes =
        PluginJar.compile(
            "demo",
            prox("Sound", "sound", ""),
            plugin("Good", "Sound.class", ""),
            prox("Shadow", "l1", ""),
            plugin("Shadowing", "Shadow.class", ""),
            plugin(
                "Future",
                "Sound.class",
                "public int requiredApiVersion() { return API_VERSION + 1; }"),
            plugin("Throwing", "", "public Throwing() { " + fails + " }"),
            plugin(
                "Unfinished",
                "",
                "public int requiredApiVersion() { throw new Error(\"to do\"); }"),
            "public class Helper { public static void help() {} }",
            prox("Signed", "signed", "Helper helper() { return null; }"),
            plugin("Signing", "Signed.class", ""),
            prox("Helped", "helped", "void after() { Helper.help(); }"),
            prox("Unbuildable", "unbuildable", "public Unbuildable() { " + fails + " }"),
            prox(
                "Picky",
                "picky",
                "public Picky() { throw new IllegalArgumentException(\"too small\"); }"),
            prox("Static", "static", "static { if (true) { " + fails + " } }"),
            prox("Late", "late", "int calls; void after() { if (++calls == 3) { " + fails + " } }"),
            prox("Erring", "erring", "void after() { throw new Error(\"to do\"); }"),
            "public interface Greeter { String greet(); }",
            "public class Polite implements Greeter { public String greet() { return \"hello\"; } }",
            prox(
                "Greeted",
                "greeted",
                "@Inject public Greeted(Greeter greeter) { greeter.greet(); }"),
            plugin(
                "Many",
                "Helped.class, Unbuildable.class, Picky.class, Static.class, Late.class, Erring.class, Greeted.class",
                ""),
            plugin(
                "Serving",
                "",
                "public Map<Class<?>, Class<?>> services() { return Map.of(Greeter.class, Polite.class); }"),
            """
        public class Slow implements Kernels {
          public LinearOperator operator(Matrix matrix) { throw new InputException("the plugin's kernels ran"); }
        }
        """,
            plugin(
                "Rival",
                "",
                "public Map<Class<?>, Class<?>> services() { return Map.of(Kernels.class, Slow.class); }"),
            module("Replacing", "bind(Kernels.class).to(Slow.class);"),
            module("Adding", "bind(Greeter.class).to(Polite.class);"),
            module("Failing", fails),
            module("Incomplete", "requireBinding(Greeter.class);"));
  }

  @BeforeEach
  void newFolder() throws IOException {
    folder = PluginJar.newFolder();
  }

  private String write(PluginJar jar, String file) throws IOException {
    return jar.writeTo(folder.resolve(file));
  }

  private static PluginJar offering(String plugin) {
    return classes.offering(Plugin.class, "demo." + plugin);
  }

  @Test
  void aComponentIsListedWithItsJarAndSolves() throws IOException {
    String jar = write(offering("Good"), "good.jar");
    assertThat(PluginRun.of("list", "prox", "--plugins", jar).out())
        .containsPattern("sound .*good\\.jar");
    PluginRun run = PluginRun.solve(jar, "sound");
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
  }

  @Test
  void aJarNamedTwiceLoadsOnce() throws IOException {
    String jar = write(offering("Good"), "good.jar");
    assertThat(
            PluginRun.of("describe", "sound", "--plugins", jar, "--plugins", folder.toString())
                .status())
        .isZero();
  }

  @Test
  void aDuplicateNamesBothJars() throws IOException {
    write(offering("Good"), "one.jar");
    write(offering("Good"), "two.jar");
    PluginRun.solve(folder, "sound").assertSays(2, "one.jar", "two.jar", "'sound'");
  }

  @Test
  void aBuiltInNameCannotBeTaken() throws IOException {
    PluginRun.solve(write(offering("Shadowing"), "shadow.jar"), "l1")
        .assertSays(2, "shadow.jar", "operators", "'l1'");
  }

  @ParameterizedTest
  @CsvSource({
    "Future, newer Bilevel API",
    "Throwing, no licence",
    "Unfinished, to do",
    "Misspelt, a class is missing: demo.Misspelt",
    "Signing, a class is missing: demo.Helper",
    "Rival, Kernels was bound multiple times"
  })
  void aBrokenPluginIsNamedAndTheRestWork(String plugin, String cause) throws IOException {
    assertBrokenBesideGood(offering(plugin), cause);
  }

  @ParameterizedTest
  @CsvSource({"Failing, no licence", "Incomplete, Greeter"})
  void aBrokenModuleIsNamedAndTheRestWork(String module, String cause) throws IOException {
    assertBrokenBesideGood(classes.offering(Module.class, "demo." + module), cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo/Shadowing.class", "demo/Shadow.class"})
  void aJarForANewerJavaIsNamedAndTheRestWork(String entry) throws IOException {
    assertBrokenBesideGood(offering("Shadowing").withNewerJava(entry), "newer Java");
  }

  private void assertBrokenBesideGood(PluginJar broken, String cause) throws IOException {
    write(broken.keeping(entry -> !entry.contains("Helper")), "broken.jar");
    write(offering("Good").keeping(entry -> entry.matches(".*(Good|Sound|META).*")), "good.jar");
    PluginRun.solve(folder, "sound").assertSays(0, "broken.jar was not loaded", cause);
  }

  @Test
  void aCutOffFileIsNamedAndTheRestWork() throws IOException {
    byte[] whole = Files.readAllBytes(Path.of(write(offering("Good"), "good.jar")));
    Files.write(folder.resolve("cut.jar"), Arrays.copyOf(whole, whole.length / 2));
    PluginRun.solve(folder, "sound").assertSays(0, "cut.jar was not loaded", "not a readable jar");
  }

  @Test
  void aJarWithoutAServiceFileSaysSo() throws IOException {
    PluginRun.solve(write(classes, "plain.jar"), "zero")
        .assertSays(0, "plain.jar", "META-INF/services/");
  }

  @ParameterizedTest
  @CsvSource({
    "unbuildable, 1, no licence",
    "static, 1, no licence",
    "picky, 2, too small",
    "late, 1, Late.java",
    "erring, 1, to do",
    "helped, 1, a class is missing: demo.Helper",
    "greeted, 1, Greeter"
  })
  void aComponentThatThrowsNamesItsJar(String penalty, int status, String cause)
      throws IOException {
    String jar = write(offering("Many").keeping(entry -> !entry.contains("Helper")), "faulty.jar");
    PluginRun run = PluginRun.solve(jar, penalty);
    run.assertSays(status, "faulty.jar", cause);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aLibraryBesideThePluginIsFound() throws IOException {
    write(offering("Many").keeping(entry -> !entry.contains("Helper")), "plugin.jar");
    write(classes.keeping(entry -> entry.contains("Helper")), "library.jar");
    assertThat(PluginRun.solve(folder, "helped"))
        .extracting(PluginRun::status, PluginRun::err)
        .containsExactly(0, "");
  }

  @Test
  void onePluginUsesTheServiceOfAnother() throws IOException {
    Predicate<String> service = entry -> entry.matches(".*(Greeter|Polite|Serving).*");
    write(offering("Many").keeping(service.negate()), "client.jar");
    write(classes.keeping(service).offering(Plugin.class, "demo.Serving"), "server.jar");
    assertThat(PluginRun.solve(folder, "greeted"))
        .extracting(PluginRun::status, PluginRun::err)
        .containsExactly(0, "");
  }

  @Test
  void aModuleAddsAService() throws IOException {
    String jar = write(offering("Many").offering(Module.class, "demo.Adding"), "adding.jar");
    assertThat(PluginRun.solve(jar, "greeted"))
        .extracting(PluginRun::status, PluginRun::err)
        .containsExactly(0, "");
  }

  @Test
  void aModuleReplacesAService() throws IOException {
    String jar = write(classes.offering(Module.class, "demo.Replacing"), "replacing.jar");
    PluginRun.solve(jar, "zero").assertSays(2, "the plugin's kernels ran");
  }

  @Test
  void checkRefusesAJarThatDoesNotLoad() throws IOException {
    PluginRun.of("check", write(offering("Future"), "future.jar"))
        .assertSays(2, "future.jar", "newer Bilevel API");
    PluginRun.of("check", write(offering("Serving"), "empty.jar"))
        .assertSays(2, "empty.jar", "no component");
  }

  @Test
  void checkReportsEveryComponentOfAFaultyJar() throws IOException {
    PluginRun run = PluginRun.of("check", write(offering("Many"), "faulty.jar"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "ok      prox helped",
            "FAILED  prox unbuildable",
            "no licence",
            "FAILED  prox picky",
            "too small",
            "6 of 7 specs failed")
        .doesNotContain("com.google");
  }
}
