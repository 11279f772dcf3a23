package org.simplebilevel.algorithms.auto.internal.model;

import java.util.List;
import java.util.SplittableRandom;
import org.simplebilevel.operators.internal.Doubles;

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

  /** Draws the errors that tilts make in a vector over the rows, by mixing each cell's entries. */
  public static double[] passedOn(List<Tilt> tilts, double[] v, SplittableRandom random) {
    double[] passed = new double[v.length];
    for (Tilt tilt : tilts) {
      double size = tilt.angle * Doubles.max(tilt.cell.read(v));
      for (int r = tilt.cell.start(); r < tilt.cell.end(); r++) {
        passed[r] += size * random.nextGaussian();
      }
    }
    return passed;
  }
}
