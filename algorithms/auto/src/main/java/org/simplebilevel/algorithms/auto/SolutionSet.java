package org.simplebilevel.algorithms.auto;

import org.simplebilevel.spi.ability.ClippedSquares;

/** The minimizers of the inner problem: a box for x, and an interval for each entry of Ax. */
final class SolutionSet {
  final double[] member;
  final double[] lower;
  final double[] upper;
  final double[] rowLower;
  final double[] rowUpper;

  /** Starts with x fixed at one minimizer and Ax at its product z. */
  SolutionSet(double[] member, double[] z) {
    this.member = member.clone();
    lower = member.clone();
    upper = member.clone();
    rowLower = z.clone();
    rowUpper = z.clone();
  }

  /** Lets each row move wherever its loss keeps its slope, given z to within {@code noise}. */
  void widenFlatRows(ClippedSquares loss, double noise) {
    for (int i = 0; i < rowLower.length; i++) {
      double z = rowLower[i];
      double above = loss.target(i) + loss.maxSlope(i);
      double below = loss.target(i) + loss.minSlope(i);
      if (above == below) {
        rowLower[i] = Double.NEGATIVE_INFINITY;
        rowUpper[i] = Double.POSITIVE_INFINITY;
      } else if (z >= above - noise && above - z <= z - below) {
        rowLower[i] = Math.min(z, above);
        rowUpper[i] = Double.POSITIVE_INFINITY;
      } else if (z <= below + noise) {
        rowLower[i] = Double.NEGATIVE_INFINITY;
        rowUpper[i] = Math.max(z, below);
      }
    }
  }

  /** Lets a coordinate move to the next kink of g on one side. */
  void widen(int j, PiecewiseLinear penalty, int side) {
    (side > 0 ? upper : lower)[j] = penalty.nextKink(member[j], side);
  }

  int[] freeCoordinates() {
    return Doubles.indices(lower.length, j -> lower[j] < upper[j]);
  }

  boolean isFixedRow(int i) {
    return rowLower[i] == rowUpper[i];
  }

  int[] flatRows() {
    return Doubles.indices(rowLower.length, i -> !isFixedRow(i));
  }
}
