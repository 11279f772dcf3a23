package org.simplebilevel.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Kind;
import org.simplebilevel.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists the components. */
@Command(name = "list", description = "Lists the components, with the jar of each.")
final class ListCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description = "algorithm, smooth, prox, linear, schedule, inertia, stop, problem or format.")
  @Nullable String kind;

  @Override
  int run(Engine engine) throws IOException {
    List<Kind> kinds = kind == null ? List.of(Kind.values()) : kindsFor(kind);
    if (json) {
      out()
          .println(
              ComponentJson.answer(
                  kinds.stream()
                      .flatMap(k -> engine.catalog().components(k).stream())
                      .distinct()
                      .toList()));
    } else {
      kinds.forEach(each -> print(each, engine.catalog().components(each)));
    }
    return Exit.SUCCESS;
  }

  private void print(Kind heading, List<ComponentInfo> components) {
    if (components.isEmpty()) {
      return;
    }
    out().println(heading.word());
    int width = components.stream().mapToInt(info -> info.name().length()).max().orElse(0);
    for (ComponentInfo info : components) {
      String name = "  " + Columns.padded(info.name(), width + 2);
      out().println(name + info.summary() + "  [" + info.origin() + "]");
    }
  }

  /** Takes plurals too, and the flags' names for the kinds that they accept. */
  private static List<Kind> kindsFor(String typed) {
    String word = typed.toLowerCase(Locale.ROOT);
    for (Kind kind : Kind.values()) {
      String noun = kind.noun().replace(' ', '-');
      if (List.of(kind.word(), kind.word() + "s", noun, noun + "s").contains(word)) {
        return List.of(kind);
      }
    }
    return switch (word) {
      case "loss", "losses" -> List.of(Kind.SMOOTH);
      case "penalty", "penalties" -> List.of(Kind.PROX);
      case "outer", "function", "functions", "operators" -> List.of(Kind.SMOOTH, Kind.PROX);
      default ->
          throw new InputException(
              "there is no kind '"
                  + typed
                  + "'. Known: "
                  + Stream.of(Kind.values()).map(Kind::word).collect(Collectors.joining(", ")));
    };
  }
}
