package org.simplebilevel.problems.files.internal.text;

import java.util.List;

/** Tells comment lines from data. */
public final class Comments {
  private static final List<String> SPREADSHEET_ERRORS =
      List.of(
          "#N/A",
          "#NA",
          "#NV",
          "#DIV/0",
          "#VALUE!",
          "#REF!",
          "#NAME?",
          "#NUM!",
          "#NULL!",
          "#SPILL!",
          "#CALC!",
          "#ERROR!",
          "#WERT!",
          "#ZAHL!",
          "#BEZUG!",
          "#VALEUR!",
          "#N/D",
          "#N/B");

  private Comments() {}

  /** Returns whether the first thing in a range opens a comment or a Markdown code fence. */
  public static boolean startsAt(byte[] bytes, int from, int to) {
    int k = from;
    while (k < to && Cells.isBlank(bytes[k])) {
      k++;
    }
    if (k == to) {
      return false;
    }
    return switch (bytes[k]) {
      case '%' -> true;
      case '/', '`' -> k + 1 < to && bytes[k + 1] == bytes[k];
      case '#' -> !isSpreadsheetError(TextEncoding.decode(bytes, k, to));
      default -> false;
    };
  }

  /** Returns where a comment starts that follows nothing but numbers and a space, or else -1. */
  static int afterNumbers(byte[] bytes, int from, int to) {
    int k = from;
    int last = 0;
    while (k < to && "0123456789+-.,;eEdD \t".indexOf(bytes[k]) >= 0) {
      last = Cells.isBlank(bytes[k]) ? last : bytes[k];
      k++;
    }
    boolean apart = (last == '.' || Character.isDigit(last)) && Cells.isBlank(bytes[k - 1]);
    return apart && k < to && bytes[k] == '#' && startsAt(bytes, k, to) ? k : -1;
  }

  /** A cell too narrow for its number is exported as a run of hashes. */
  static boolean isSpreadsheetError(String text) {
    for (String error : SPREADSHEET_ERRORS) {
      if (text.startsWith(error)
          && (text.length() == error.length()
              || !Character.isLetter(text.charAt(error.length())))) {
        return true;
      }
    }
    return text.startsWith("##") && text.matches("#{3,}[,;\t|][-+.,;\t|#0-9eE ]+");
  }
}
