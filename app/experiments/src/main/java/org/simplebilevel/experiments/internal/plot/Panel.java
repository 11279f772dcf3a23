package org.simplebilevel.experiments.internal.plot;

/** A part of a figure. */
public sealed interface Panel permits Plot, HeatMap, Spreads, Image, Intervals {
  /** Returns the heading, which may be empty. */
  String title();
}
