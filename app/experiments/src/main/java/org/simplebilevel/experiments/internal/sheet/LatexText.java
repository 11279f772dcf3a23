package org.simplebilevel.experiments.internal.sheet;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes any text so that it stays text, and so that every engine of LaTeX compiles it. */
final class LatexText {
  static final String FOREIGN = "\\bilevelforeign";

  static final String DEFINITION =
      """
      % \\bilevelforeign{code of the first letter}{text}{Latin stand-in} prints the text where XeLaTeX or LuaLaTeX has
      % the letter in its font. To print it always, as with babel, put \\newcommand{\\bilevelforeign}[3]{#2} in the preamble.
      \\ifdefined\\Umathchar
        \\providecommand{\\bilevelforeign}[3]{\\iffontchar\\font#1\\relax#2\\else#3\\fi}
      \\else
        \\providecommand{\\bilevelforeign}[3]{#3}
      \\fi
      """;

  /** Each is a character and what stands for it. After a line's end, [ and * would be options. */
  private static final Map<Integer, String> SIGNS =
      pairs(
          """
          &\\& %\\% $$\\mathdollar$ #\\# _\\_ {\\{ }\\} \\$\\backslash$ ~$\\sim$ ^\\^{} <$<$ >$>$ |$|$ [{[} *{*} `{`} "\\texttt{"}
          α$\\alpha$ β$\\beta$ γ$\\gamma$ δ$\\delta$ ε$\\varepsilon$ ζ$\\zeta$ η$\\eta$ θ$\\theta$ ι$\\iota$
          κ$\\kappa$ λ$\\lambda$ μ$\\mu$ ν$\\nu$ ξ$\\xi$ οo π$\\pi$ ρ$\\rho$ ς$\\varsigma$ σ$\\sigma$ τ$\\tau$
          υ$\\upsilon$ φ$\\varphi$ χ$\\chi$ ψ$\\psi$ ω$\\omega$ ΑA ΒB Γ$\\Gamma$ Δ$\\Delta$ ΕE ΖZ ΗH Θ$\\Theta$
          ΙI ΚK Λ$\\Lambda$ ΜM ΝN Ξ$\\Xi$ ΟO Π$\\Pi$ ΡP Σ$\\Sigma$ ΤT Υ$\\Upsilon$ Φ$\\Phi$ ΧX Ψ$\\Psi$ Ω$\\Omega$
          ß\\ss{} ø\\o{} Ø\\O{} ł\\l{} Ł\\L{} æ\\ae{} Æ\\AE{} œ\\oe{} Œ\\OE{} ı\\i{} đd ĐD
          ±$\\pm$ ×$\\times$ ·$\\cdot$ ≤$\\le$ ≥$\\ge$ ≠$\\ne$ ≈$\\approx$ ∞$\\infty$ −$-$ ‖$\\|$ √$\\surd$ ∇$\\nabla$
          →$\\to$ ∈$\\in$ °$^\\circ$ ℓ$\\ell$ †$\\dagger$ –-- —--- ‘{`} ’' “{``} ”'' ⁻$^-$ ⁰$^0$ ¹$^1$ ²$^2$ ³$^3$
          ⁴$^4$ ⁵$^5$ ⁶$^6$ ⁷$^7$ ⁸$^8$ ⁹$^9$ ₀$_0$ ₁$_1$ ₂$_2$ ₃$_3$ ₄$_4$ ₅$_5$ ₆$_6$ ₇$_7$ ₈$_8$ ₉$_9$""");

  private static final Map<Integer, String> CYRILLIC =
      pairs(
          """
          аa бb вv гg дd еe ёe жzh зz иi йy кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ' ыy ь' эe юyu яya
          іi їyi єye ґg ўu јj љlj њnj ђdj ћc џdz""");

  /** The combining marks that LaTeX's default encoding can set, and the command of each. */
  private static final String MARKS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327";

  private static final String ACCENTS = "`'^~=u.\"rHvdc";

  /**
   * The widths of Computer Modern's characters from the space to the tilde, in eighteenths of an em
   * and in base 36.
   */
  private static final String WIDTHS =
      "659f9fe5779e5959999999999955eee9eeddedcfe7aechee"
          + "deeadeejeeb5959759a8a869a56a5fa9aa787aadaa8959e";

  private LatexText() {}

  static String escape(String text) {
    StringBuilder tex = new StringBuilder();
    StringBuilder foreign = new StringBuilder();
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
      Optional<String> known = known(c);
      if (known.isPresent()) {
        tex.append(foreign(foreign.toString())).append(known.get());
        foreign.setLength(0);
      } else {
        foreign.appendCodePoint(c);
      }
    }
    return tex.append(foreign(foreign.toString())).toString();
  }

  /** Returns the width of a text as it is set, or a little more. */
  static double ems(String text) {
    return text.codePoints().mapToDouble(LatexText::ems).sum();
  }

  private static double ems(int c) {
    if (c >= ' ' && c <= '~') {
      return Character.digit(WIDTHS.charAt(c - ' '), 36) / 18.0;
    } else if (SIGNS.containsKey(c)) {
      return 1;
    }
    return known(c).isPresent()
        ? 1.05 * decomposed(c).codePoints().filter(k -> !isMark(k)).count()
        : Math.max(0.75, ems(standIn(c)));
  }

  private static Optional<String> known(int c) {
    if (SIGNS.containsKey(c)) {
      return Optional.of(SIGNS.get(c));
    } else if (c <= '~') {
      return Optional.of(c < ' ' ? " " : Character.toString(c));
    }
    String parts = decomposed(c);
    if (!parts.codePoints().allMatch(k -> k <= '~' || SIGNS.containsKey(k) || isMark(k))) {
      return Optional.empty();
    }
    String base =
        parts
            .codePoints()
            .filter(k -> !isMark(k))
            .mapToObj(k -> SIGNS.getOrDefault(k, Character.toString(k)))
            .collect(Collectors.joining());
    int mark = base.matches("[A-Za-z]") && parts.length() > 1 ? MARKS.indexOf(parts.charAt(1)) : -1;
    return Optional.of(mark < 0 ? base : "\\" + ACCENTS.charAt(mark) + "{" + base + "}");
  }

  private static String foreign(String text) {
    if (text.isEmpty()) {
      return "";
    }
    String latin = text.codePoints().mapToObj(LatexText::standIn).collect(Collectors.joining());
    // TeX refuses to read a control character, even in an argument that it drops.
    String readable = text.replaceAll("[\\p{Cc}\\p{Cs}\ufffd]", "?");
    return FOREIGN + "{" + text.codePointAt(0) + "}{" + readable + "}{" + latin + "}";
  }

  /** Cyrillic is transliterated, and any other letter goes by its code, so labels stay apart. */
  private static String standIn(int c) {
    String latin = CYRILLIC.get(Character.toLowerCase(c));
    if (latin == null) {
      return String.format(Locale.ROOT, "(U+%04X)", c);
    }
    return Character.isUpperCase(c)
        ? Character.toUpperCase(latin.charAt(0)) + latin.substring(1)
        : latin;
  }

  private static String decomposed(int c) {
    return Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKD);
  }

  private static boolean isMark(int c) {
    return c >= 0x300 && c <= 0x36f;
  }

  private static Map<Integer, String> pairs(String words) {
    return Stream.of(words.split("\\s+", -1))
        .collect(
            Collectors.toUnmodifiableMap(word -> word.codePointAt(0), word -> word.substring(1)));
  }
}
