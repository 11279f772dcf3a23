package org.simplebilevel.problems.files.internal.mps;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;

/** Picks one of the named sets in RHS, RANGES or BOUNDS: the wanted one, or else the first. */
final class MpsSet {
  private final String section;
  private final Optional<String> wanted;

  /** The names, under their upper case. */
  private final Map<String, String> seen = new LinkedHashMap<>();

  private boolean unnamedLines;
  private String current = "";

  MpsSet(String section, Optional<String> wanted) {
    this.section = section;
    this.wanted = wanted;
  }

  /**
   * Returns whether a line belongs to the set. An empty name continues the set above it, or at the
   * top belongs to the first.
   */
  boolean takes(String name) {
    if (!name.isEmpty() && !name.equals(current)) {
      requireDistinct(name);
      current = name;
    }
    if (seen.isEmpty()) {
      unnamedLines = true;
      return wanted.isEmpty();
    }
    String first = seen.values().iterator().next();
    if (unnamedLines && wanted.equals(Optional.of(first))) {
      throw new InputException(
          "the lines above it in " + section + " name no set; name it on each, or choose none");
    }
    return current.equals(wanted.orElse(first));
  }

  /** A slip in a set's name would start another set, whose lines are passed over. */
  private void requireDistinct(String name) {
    if (name.chars()
        .anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.FORMAT)) {
      throw new InputException(
          "the set's name " + Messages.quote(name) + " holds an invisible character; remove it");
    }
    String known = seen.putIfAbsent(name.toUpperCase(Locale.ROOT), name);
    if (known != null && !known.equals(name)) {
      throw new InputException(
          "the sets "
              + Messages.quote(known)
              + " and "
              + Messages.quote(name)
              + " differ only in case; spell them alike, or rename one");
    }
  }

  void requireFound() {
    if (wanted.isPresent() && !seen.containsValue(wanted.get())) {
      throw new InputException(
          section
              + " has no set "
              + Messages.quote(wanted.get())
              + (seen.isEmpty() ? "; it names none" : "; it has " + Messages.list(seen.values())));
    }
  }
}
