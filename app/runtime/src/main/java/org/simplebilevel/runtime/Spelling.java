package org.simplebilevel.runtime;

import java.util.Collection;
import org.simplebilevel.runtime.internal.Typos;

/**
 * Guesses which name a user meant.
 *
 * @deprecated It was public only for the reader of experiment files. The engine's refusals of
 *     unknown names already hold its guess.
 */
@Deprecated(since = "1.2.0")
public final class Spelling {
  private Spelling() {}

  /** Returns " Did you mean 'x'?", or an empty string if no name is near. */
  public static String suggestion(String typed, Collection<String> known) {
    return Typos.suggestion(typed, known);
  }
}
