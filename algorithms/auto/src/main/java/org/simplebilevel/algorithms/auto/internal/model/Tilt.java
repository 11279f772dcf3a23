package org.simplebilevel.algorithms.auto.internal.model;

import java.util.List;

/** The angle by which rounding can have turned the face of a cell, whose rows keep their places. */
public record Tilt(Placed cell, double angle) {
  /** Returns for each row the sum of its angles. */
  public static double[] ofRows(List<Tilt> tilts, int rows) {
    double[] angles = new double[rows];
    for (Tilt tilt : tilts) {
      for (int r = tilt.cell.start(); r < tilt.cell.end(); r++) {
        angles[r] += tilt.angle;
      }
    }
    return angles;
  }
}
