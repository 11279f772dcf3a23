package org.simplebilevel.experiments.internal.setting;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.runtime.spec.SpecText;

/** Points the files that settings name, also from inside specs, at other places. */
public final class Relocation {
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\")++|[^,()\\[\\]=\"]+");

  private Relocation() {}

  /** Replaces each file for which {@code moved} has a new place. */
  public static Choices of(Choices settings, Function<Path, Optional<Path>> moved) {
    Choices result = settings;
    for (Setting setting : Setting.values()) {
      Optional<String> text = settings.get(setting);
      if (text.isEmpty()) {
        continue;
      }
      if (Form.listsSpecs(setting)) {
        result =
            result.with(
                setting, settings.list(setting).stream().map(spec -> inSpec(spec, moved)).toList());
      } else if (setting == Setting.MATRIX && text.get().endsWith(")")) {
        result = result.with(setting, inText(text.get(), moved));
      } else if (Form.of(setting) == Form.FILE) {
        result = result.with(setting, location(text.get(), moved).orElse(null));
      } else if (Form.of(setting) == Form.SPEC) {
        Optional<String> whole =
            setting == Setting.REFERENCE ? location(text.get(), moved) : Optional.empty();
        result = result.with(setting, whole.orElseGet(() -> inSpec(text.get(), moved)));
      }
    }
    return result;
  }

  /** Does the same in one text, which is a location or a spec. */
  public static String inText(String text, Function<Path, Optional<Path>> moved) {
    return location(text, moved).orElseGet(() -> inSpec(text, moved));
  }

  private static String inSpec(String spec, Function<Path, Optional<Path>> moved) {
    return WORD.matcher(spec)
        .replaceAll(
            word -> {
              String value = SpecText.unquote(word.group().strip());
              // A bare word is a component or a number, even if some file has its name.
              boolean pathLike =
                  value.chars().anyMatch(c -> c == '.' || c == '/' || c == '\\')
                      && value.codePoints().anyMatch(Character::isLetter);
              Optional<String> place = pathLike ? location(value, moved) : Optional.empty();
              return Matcher.quoteReplacement(place.map(SpecText::quote).orElse(word.group()));
            });
  }

  private static Optional<String> location(String text, Function<Path, Optional<Path>> moved) {
    Optional<String> whole = placeOf(text, moved);
    int colon = text.lastIndexOf(':');
    return whole.isPresent() || colon <= 0
        ? whole
        : placeOf(text.substring(0, colon), moved).map(file -> file + text.substring(colon));
  }

  private static Optional<String> placeOf(String name, Function<Path, Optional<Path>> moved) {
    try {
      return moved.apply(Path.of(name)).map(Path::toString);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
