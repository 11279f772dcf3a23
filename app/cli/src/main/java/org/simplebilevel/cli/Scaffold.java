package org.simplebilevel.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Plugin;

/** The files of a new plugin project, filled in from templates. */
final class Scaffold {
  private static final Set<String> RESERVED =
      Set.of(
          ("abstract assert boolean break byte case catch char class const continue default do double else enum extends false final finally float for goto if"
                  + " implements import instanceof int interface long native new null package private protected public return short static strictfp super switch"
                  + " synchronized this throw throws transient true try void volatile while")
              .split(" "));

  private final Path folder;
  private final String artifact;
  private final String packageName;

  private final List<Starter> starters;

  Scaffold(Path folder, Optional<String> chosenPackage, List<Starter> starters) {
    this.starters = starters;
    this.folder = folder;
    this.artifact = artifactFor(String.valueOf(folder.toAbsolutePath().normalize().getFileName()));
    String word = artifact.replace("-", "");
    this.packageName =
        chosenPackage.orElse("org.example." + word + (RESERVED.contains(word) ? "plugin" : ""));
    boolean legal =
        Stream.of(packageName.split("\\.", -1))
            .allMatch(part -> part.matches("[A-Za-z]\\w*") && !RESERVED.contains(part));
    if (!legal || (packageName + ".").startsWith("java.")) {
      throw new InputException(
          "--package: '"
              + packageName
              + "' is not a usable Java package; write one like org.example.mine");
    }
  }

  /** Returns the names in specs. */
  List<String> components() {
    return starters.stream().map(starter -> starter.component(artifact)).toList();
  }

  /** Returns what the project holds, as a phrase. */
  String offers() {
    return starters.stream()
        .map(starter -> "the " + starter.kind().noun() + " " + starter.component(artifact))
        .collect(Collectors.joining(", "));
  }

  /** Returns a command for each component, with the jar at the given place. */
  List<String> commands(String jar) {
    return starters.stream().map(starter -> starter.command(artifact, jar)).toList();
  }

  Path jar() {
    return folder.resolve("target").resolve(artifact + ".jar");
  }

  void write() throws IOException {
    String sources = "java/" + packageName.replace('.', '/') + "/";
    Map<String, String> files = new TreeMap<>();
    files.put("pom.xml", filled("pom.xml"));
    files.put("README.md", filled("README.md"));
    files.put(".gitignore", "target/\n");

    files.put("src/main/" + sources + "MyPlugin.java", filled("MyPlugin.java"));
    for (Starter starter : starters) {
      String word = starter.kind().word();
      files.put(
          "src/main/" + sources + starter.className() + ".java",
          filled(word).replace("{{component}}", starter.component(artifact)));
      files.put("src/test/" + sources + starter.className() + "Test.java", filled(word + "-test"));
    }
    files.put(
        "src/main/resources/META-INF/services/" + Plugin.class.getName(),
        packageName + ".MyPlugin\n");
    try {
      requireFree(files.keySet());
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path path = folder.toAbsolutePath().resolve(file.getKey());
        Files.createDirectories(path.getParent());
        Files.writeString(path, file.getValue());
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot write the project in "
              + folder
              + " ("
              + e.getMessage()
              + "); name a folder that you may write to",
          e);
    }
  }

  /** A hidden entry such as .git is no obstacle, unless it would be overwritten. */
  private void requireFree(Set<String> wanted) throws IOException {
    boolean taken = Files.exists(folder);
    if (Files.isDirectory(folder)) {
      try (Stream<Path> entries = Files.list(folder)) {
        taken =
            entries
                .map(entry -> String.valueOf(entry.getFileName()))
                .anyMatch(name -> !name.startsWith(".") || wanted.contains(name));
      }
    }
    if (taken) {
      throw new InputException(
          folder + " already exists and is not an empty folder; name a new one");
    }
  }

  private String filled(String template) throws IOException {
    try (InputStream input =
        Objects.requireNonNull(
            Scaffold.class.getResourceAsStream("scaffold/" + template + ".template"))) {
      return new String(input.readAllBytes(), StandardCharsets.UTF_8)
          .replace("{{repositories}}\n", repositories())
          .replace("{{package}}", packageName)
          .replace("{{artifact}}", artifact)
          .replace("{{offers}}", offers())
          .replace("{{commands}}", String.join("\n", commands("target/" + artifact + ".jar")))
          .replace(
              "{{classes}}",
              starters.stream()
                  .map(starter -> starter.className() + ".class")
                  .collect(Collectors.joining(", ")))
          .replace("{{version}}", Bilevel.version());
    }
  }

  /** The archive brings the SPI and the test kit, which a checkout installs instead. */
  private static String repositories() {
    String home = System.getProperty("bilevel.home");
    if (home == null || !Files.isDirectory(Path.of(home, "repository"))) {
      return "";
    }
    return """
          <repositories>
            <repository>
              <id>bilevel-archive</id>
              <url>%s</url>
              <releases>
                <checksumPolicy>ignore</checksumPolicy>
              </releases>
            </repository>
          </repositories>

        """
        .replace("%s", Path.of(home, "repository").toUri().toString().replace("&", "&amp;"));
  }

  private static String artifactFor(String folderName) {
    String plain =
        Normalizer.normalize(folderName, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-");
    return (plain.matches("-?[a-z].*") ? plain : "plugin-" + plain)
        .replaceAll("^-|-+$", "")
        .replace("--", "-");
  }
}
