package org.simplebilevel.experiments.internal.plot;

/** Keeps users' text from acting as HTML or XML. */
public final class Markup {
  private Markup() {}

  /** Returns text that is safe between tags and in a quoted attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }
}
