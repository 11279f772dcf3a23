package org.simplebilevel.experiments.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import org.simplebilevel.experiments.internal.sheet.Piece.Style;

/** Measures text in the unit of one medium. */
interface Ruler {
  double widthOf(Piece piece);

  default double widthOf(String words) {
    return widthOf(new Piece(words, Style.WORDS));
  }

  /** Breaks text at spaces, and a word that is too long after a bracket, a comma or a hyphen. */
  default List<String> wrap(String text, double width) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ").split("(?<= )", -1)) {
      for (String part : parts(word, width)) {
        if (!line.isBlank() && widthOf((line + part).strip()) > width) {
          lines.add(line.strip());
          line = "";
        }
        line = (line + part).stripLeading();
      }
    }
    lines.add(line.strip());
    return lines;
  }

  private List<String> parts(String word, double width) {
    if (widthOf(word.strip()) <= width) {
      return List.of(word);
    }
    List<String> parts = new ArrayList<>();
    for (String part : word.split("(?<=[(,=/_])|(?<=-)(?=\\p{L})", -1)) {
      if (widthOf(part.strip()) <= width) {
        parts.add(part);
      } else {
        part.codePoints().mapToObj(Character::toString).forEach(parts::add);
      }
    }
    return parts;
  }
}
