package org.simplebilevel.library;

import java.lang.reflect.Modifier;
import java.util.Locale;
import java.util.stream.Collectors;
import org.simplebilevel.runtime.Catalog;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.KindInfo;
import org.simplebilevel.runtime.ParameterInfo;

/** Renders docs/components.md from the declarations. */
final class ComponentReference {
  static final String REGENERATE =
      "mvn -q -pl app/library -am test -Dtest=ComponentReferenceTest -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate";

  private final StringBuilder page = new StringBuilder();

  private ComponentReference() {}

  static String of(Catalog catalog) {
    ComponentReference reference = new ComponentReference();
    reference.introduce(catalog);
    for (KindInfo kind : catalog.kinds()) {
      reference.paragraph("## " + heading(kind));
      catalog.componentsOf(kind).forEach(reference::describe);
    }
    return reference.page.toString().stripTrailing() + "\n";
  }

  private void introduce(Catalog catalog) {
    paragraph("# Components");
    paragraph("<!-- Generated from the declarations. To update it: " + REGENERATE + " -->");
    paragraph(
        "Every built-in component, as `bilevel describe NAME` shows it. A spec is `name` or `name(key=value, ...)`;\n"
            + "unnamed arguments fill the parameters in order. To add a component, see [plugins.md](plugins.md).");
    page.append("| Kind | Names |\n| --- | --- |\n");
    for (KindInfo kind : catalog.kinds()) {
      String names =
          catalog.componentsOf(kind).stream()
              .map(info -> "`" + info.name() + "`")
              .collect(Collectors.joining(", "));
      String anchor = heading(kind).toLowerCase(Locale.ROOT).replace(' ', '-');
      page.append("| [" + heading(kind) + "](#" + anchor + ") | " + names + " |\n");
    }
    page.append('\n');
  }

  private void describe(ComponentInfo info) {
    paragraph("### " + info.name());
    paragraph(escaped(info.summary()));
    info.details()
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> paragraph(escaped(line.strip())));
    if (!info.parameters().isEmpty()) {
      page.append("| Parameter | Takes | Default | Meaning |\n| --- | --- | --- | --- |\n");
      for (ParameterInfo parameter : info.parameters()) {
        String fallback = parameter.defaultValue().map(text -> "`" + text + "`").orElse("required");
        page.append(
            "| `"
                + parameter.name()
                + "` | "
                + parameter.accepts()
                + " | "
                + fallback
                + " | "
                + escaped(parameter.doc())
                + " |\n");
      }
      page.append('\n');
    }
    String examples =
        info.examples().stream().map(spec -> "`" + spec + "`").collect(Collectors.joining(", "));
    boolean isApi = Modifier.isPublic(info.type().getModifiers());
    String closing =
        (examples.isEmpty() ? "" : "For example " + examples + ". ")
            + (isApi ? "Class `" + info.type().getName() + "`." : "");
    if (!closing.isEmpty()) {
      paragraph(closing.strip());
    }
  }

  private void paragraph(String text) {
    page.append(text).append("\n\n");
  }

  private static String heading(KindInfo kind) {
    return Character.toUpperCase(kind.noun().charAt(0)) + kind.noun().substring(1) + "s";
  }

  /** Formulas are full of what Markdown takes for emphasis, tags and table cells. */
  private static String escaped(String text) {
    return text.replaceAll("[\\\\|*`\\[]|<(?=[A-Za-z/])|(?<!\\w)_|_(?!\\w)", "\\\\$0");
  }
}
