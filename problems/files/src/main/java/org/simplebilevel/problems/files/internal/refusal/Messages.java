package org.simplebilevel.problems.files.internal.refusal;

import java.util.Collection;
import java.util.stream.Collectors;
import org.simplebilevel.spi.InputException;

/** Pieces of error messages that stay one short line whatever a file holds. */
public final class Messages {
  private static final int MOST_CHARACTERS = 48;
  private static final int MOST_ITEMS = 16;

  private Messages() {}

  public static String quote(String text) {
    return "'" + shorten(text) + "'";
  }

  public static String shorten(String text) {
    String start =
        text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "..." : text;
    return start.replaceAll("\\p{Cc}", "?");
  }

  public static String list(Collection<String> items) {
    String shown =
        items.stream().limit(MOST_ITEMS).map(Messages::shorten).collect(Collectors.joining(", "));
    return items.size() > MOST_ITEMS ? shown + ", ... (" + items.size() + " in all)" : shown;
  }

  public static InputException at(String place, InputException fault) {
    return new InputException(place + ": " + fault.getMessage(), fault);
  }

  public static InputException complex() {
    return new InputException(
        "it holds complex numbers, and only real ones can be used; save the real part, or stack"
            + " the real and imaginary parts");
  }
}
