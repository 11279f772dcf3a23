package org.simplebilevel.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Kind;
import org.simplebilevel.runtime.KindInfo;
import org.simplebilevel.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists the components. */
@Command(name = "list", description = "Lists the components, with the jar of each.")
final class ListCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description =
          "algorithm, smooth, prox, linear, schedule, inertia, step, stop, metric, problem, format, or a kind that a plugin defines.")
  @Nullable String kind;

  @Override
  int run(Engine engine) throws IOException {
    List<KindInfo> all = engine.catalog().kinds();
    List<KindInfo> kinds = kind == null ? all : kindsFor(kind, all);
    if (json) {
      out()
          .println(
              ComponentJson.answer(
                  kinds.stream()
                      .flatMap(k -> engine.catalog().componentsOf(k).stream())
                      .distinct()
                      .toList()));
    } else {
      kinds.forEach(each -> print(each, engine.catalog().componentsOf(each)));
    }
    return Exit.SUCCESS;
  }

  private void print(KindInfo heading, List<ComponentInfo> components) {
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
  private static List<KindInfo> kindsFor(String typed, List<KindInfo> all) {
    String word = typed.toLowerCase(Locale.ROOT);
    for (KindInfo kind : all) {
      String noun = kind.noun().replace(' ', '-');
      if (List.of(kind.word(), kind.word() + "s", noun, noun + "s").contains(word)) {
        return List.of(kind);
      }
    }
    return switch (word) {
      case "loss", "losses" -> List.of(Kind.SMOOTH.info());
      case "penalty", "penalties" -> List.of(Kind.PROX.info());
      case "outer", "function", "functions", "operators" ->
          List.of(Kind.SMOOTH.info(), Kind.PROX.info());
      default ->
          throw new InputException(
              "there is no kind '"
                  + typed
                  + "'. Known: "
                  + all.stream().map(KindInfo::word).collect(Collectors.joining(", ")));
    };
  }
}
