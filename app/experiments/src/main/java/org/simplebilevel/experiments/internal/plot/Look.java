package org.simplebilevel.experiments.internal.plot;

/**
 * How a curve is drawn and named.
 *
 * @param family what its name shares with others, which a legend writes once; may be empty
 * @param name what sets it apart
 */
public record Look(Pen pen, String family, String name, Role role) {
  /** The part that a curve plays in a plot. */
  public enum Role {
    /** In its own colour, and named in the legend. */
    LEAD,
    /** Thin and grey behind the others, as one of a crowd. */
    MUTED,
    /** A constant to compare with, which has no points of its own. */
    LEVEL
  }

  /** Describes a curve that belongs to no family. */
  public static Look of(Pen pen, String name) {
    return new Look(pen, "", name, Role.LEAD);
  }

  /** Returns this look in another role. */
  public Look as(Role part) {
    return new Look(pen, family, name, part);
  }

  /** Returns this look with another pen. */
  public Look with(Pen other) {
    return new Look(other, family, name, role);
  }

  /** Returns the name for a place that has no legend. */
  public String fullName() {
    return family.isEmpty() ? name : family + ": " + name;
  }
}
