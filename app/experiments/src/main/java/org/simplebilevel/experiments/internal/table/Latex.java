package org.simplebilevel.experiments.internal.table;

import java.util.List;

/** Keeps users' text from acting as LaTeX. */
final class Latex {
  private static final String LOWER_GREEK =
      "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho"
          + " varsigma sigma tau upsilon varphi chi psi omega";
  private static final List<String> GREEK = List.of(LOWER_GREEK.split(" ", -1));

  private Latex() {}

  static String escape(String text) {
    StringBuilder tex = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      tex.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<', '>', '|' -> "$" + c + "$";
            // After the end of a table's line, these would be read as its options.
            case '[', '*' -> "{" + c + "}";
            case 'ο' -> "o";
            default -> c >= 'α' && c <= 'ω' ? "$\\" + GREEK.get(c - 'α') + "$" : String.valueOf(c);
          });
    }
    return tex.toString();
  }
}
