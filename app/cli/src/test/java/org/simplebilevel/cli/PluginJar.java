package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles sources into a real jar, which a test may damage first. */
final class PluginJar {
  private static final String HEADER =
      """
      package %s;
      import jakarta.inject.Inject;
      import java.util.*;
      import org.simplebilevel.spi.*;
      """;
  private static final Pattern TYPE = Pattern.compile("public (?:class|interface) (\\w+)");

  private final Map<String, byte[]> entries = new TreeMap<>();

  /** Returns a new folder under target, since a loaded jar cannot be deleted on every system. */
  static Path newFolder() throws IOException {
    return Files.createTempDirectory(Files.createDirectories(Path.of("target", "plugin-jars")), "");
  }

  /** Compiles public types, each given as its declaration. */
  static PluginJar compile(String packageName, String... types) throws IOException {
    Path work = newFolder();
    List<Path> sources = new ArrayList<>();
    for (String type : types) {
      String name = TYPE.matcher(type).results().findFirst().orElseThrow().group(1);
      sources.add(
          Files.writeString(work.resolve(name + ".java"), HEADER.formatted(packageName) + type));
    }
    return compile(sources);
  }

  static PluginJar compile(List<Path> sources) throws IOException {
    Path classes = newFolder();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertThat(status).as("%s", log).isZero();
    PluginJar jar = new PluginJar();
    try (Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        jar.entries.put(
            classes.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
    }
    return jar;
  }

  /** Returns a copy with a service file. */
  PluginJar offering(Class<?> service, String provider) {
    PluginJar copy = keeping(name -> true);
    copy.entries.put(
        "META-INF/services/" + service.getName(), provider.getBytes(StandardCharsets.UTF_8));
    return copy;
  }

  PluginJar keeping(Predicate<String> wanted) {
    PluginJar copy = new PluginJar();
    entries.forEach((name, bytes) -> copy.entries.put(name, bytes.clone()));
    copy.entries.keySet().removeIf(wanted.negate());
    return copy;
  }

  /** Returns a copy in which one class claims the next Java's format. */
  PluginJar withNewerJava(String entry) {
    PluginJar copy = keeping(name -> true);
    copy.entries.get(entry)[7] = (byte) (Runtime.version().feature() + 45);
    return copy;
  }

  String writeTo(Path file) throws IOException {
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        jar.putNextEntry(new JarEntry(entry.getKey()));
        jar.write(entry.getValue());
      }
    }
    return file.toString();
  }
}
