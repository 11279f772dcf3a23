package org.simplebilevel.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.KindInfo;
import org.simplebilevel.runtime.ParameterInfo;
import org.simplebilevel.runtime.spec.Spec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Shows what a component declares. */
@Command(name = "describe", description = "Shows a component's formula, parameters and defaults.")
final class DescribeCommand extends BaseCommand {
  @Parameters(paramLabel = "NAME", description = "A name from 'bilevel list'.")
  String name = "";

  @Override
  int run(Engine engine) throws IOException {
    List<ComponentInfo> found =
        engine.catalog().requireAmong(engine.catalog().kinds(), Spec.parse(name).name());
    if (json) {
      out().println(ComponentJson.answer(found));
      return Exit.SUCCESS;
    }
    for (int i = 0; i < found.size(); i++) {
      out().print(i == 0 ? "" : System.lineSeparator());
      print(found.get(i));
    }
    return Exit.SUCCESS;
  }

  private void print(ComponentInfo info) {
    String kinds =
        info.allKinds().stream().map(KindInfo::noun).collect(Collectors.joining(" and "));
    out().println(info.name() + ": " + kinds + ", from " + info.origin());
    out().println(Columns.hanging("  ", info.summary()));
    info.details().lines().forEach(line -> out().println(Columns.hanging("  ", line)));
    out().println(info.parameters().isEmpty() ? "No parameters." : "Parameters:");
    int width = info.parameters().stream().mapToInt(p -> p.name().length()).max().orElse(0);
    for (ParameterInfo parameter : info.parameters()) {
      String fallback = parameter.defaultValue().map(text -> "default " + text).orElse("required");
      String text = parameter.doc() + " (" + parameter.accepts() + "; " + fallback + ")";
      out().println(Columns.hanging("  " + Columns.padded(parameter.name(), width + 2), text));
    }
    info.examples().forEach(example -> out().println("Example: " + example));
  }
}
