package org.simplebilevel.problems.files.internal.text;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import org.simplebilevel.problems.files.internal.column.ColumnChoice;

/** Text in a legacy code page, which a file does not declare. */
public final class CodePages {
  private static final String WESTERN = western();
  private static final List<String> OTHERS =
      List.of(
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "windows-1255",
          "windows-1256",
          "windows-1257",
          "windows-31j",
          "GBK",
          "x-windows-949",
          "Big5",
          "x-MacRoman",
          "IBM850");

  private CodePages() {}

  /** Decodes the Western Windows code page without losing a byte. */
  static String decode(byte[] bytes, int from, int to) {
    char[] text = new char[to - from];
    for (int k = from; k < to; k++) {
      text[k - from] = WESTERN.charAt(bytes[k] & 0xff);
    }
    return new String(text);
  }

  /** Reads names again in another code page, if only that one spells the names a user typed. */
  public static List<String> reread(List<String> names, List<String> wanted) {
    List<String> foreign =
        wanted.stream().filter(name -> name.chars().anyMatch(c -> c > 127)).toList();
    long known = countHeld(names, foreign);
    List<String> best = names;
    for (String page : known == foreign.size() ? List.<String>of() : OTHERS) {
      if (Charset.isSupported(page)) {
        List<String> other =
            names.stream().map(name -> reread(name, Charset.forName(page))).toList();
        long held = countHeld(other, foreign);
        best = held > known ? other : best;
        known = Math.max(known, held);
      }
    }
    return best;
  }

  private static String reread(String name, Charset page) {
    ByteBuffer bytes = ByteBuffer.allocate(name.length());
    name.chars().map(WESTERN::indexOf).forEach(b -> bytes.put((byte) (b < 0 ? '?' : b)));
    return new String(bytes.array(), page);
  }

  private static long countHeld(List<String> names, List<String> wanted) {
    return wanted.stream()
        .filter(one -> names.stream().anyMatch(name -> ColumnChoice.sameName(name, one)))
        .count();
  }

  private static String western() {
    Charset page = Charset.forName("windows-1252");
    StringBuilder characters = new StringBuilder();
    for (int b = 0; b < 256; b++) {
      char decoded = new String(new byte[] {(byte) b}, page).charAt(0);
      characters.append(decoded == '\ufffd' ? (char) b : decoded);
    }
    return characters.toString();
  }
}
