package org.simplebilevel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Starts a plugin. */
@Command(
    name = "new-plugin",
    description = "Creates a Maven project with a working plugin and its tests.")
final class NewPluginCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Parameters(
      paramLabel = "DIR",
      description = "A new or empty folder; its name becomes the plugin's.")
  Path folder = Path.of("");

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description =
          "The Java package and Maven group (default: org.example and the folder's name).")
  @Nullable String packageName;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      split = ",",
      description =
          "What to start with: algorithm, smooth, prox, linear, schedule, inertia, step, stop, metric, problem or format; repeatable (default: prox).")
  List<String> kinds = new ArrayList<>();

  @Option(names = "--json", description = "Prints one JSON object and nothing else.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    List<Starter> starters =
        kinds.isEmpty()
            ? List.of(Starter.PROX)
            : kinds.stream().map(Starter::of).distinct().toList();
    Scaffold scaffold = new Scaffold(folder, Optional.ofNullable(packageName), starters);
    scaffold.write();
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    if (json) {
      out.println(
          Json.answer(
              new TreeMap<>(
                  Map.of(
                      "folder",
                      folder.toString(),
                      "jar",
                      scaffold.jar().toString(),
                      "component",
                      scaffold.components().get(0),
                      "components",
                      scaffold.components()))));
      return Exit.SUCCESS;
    }
    String jar = quoted(scaffold.jar());
    out.println("Created " + folder + " with " + scaffold.offers() + ". Next:");
    out.println("  mvn -f " + quoted(folder) + " package");
    out.println("  bilevel check " + jar);
    scaffold.commands(jar).forEach(line -> out.println("  " + line));
    return Exit.SUCCESS;
  }

  private static String quoted(Path path) {
    String text = path.toString();
    return text.matches("[\\w./\\\\:-]+") ? text : "\"" + text + "\"";
  }
}
