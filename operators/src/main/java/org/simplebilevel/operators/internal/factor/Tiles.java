package org.simplebilevel.operators.internal.factor;

import org.simplebilevel.operators.linear.internal.Loops;
import org.simplebilevel.operators.linear.internal.Processor;

/**
 * Some lines, packed so that their combinations are added to several rows at once, in tiles that
 * stay in the vector registers.
 */
final class Tiles {
  static final int HEIGHT = Loops.ADDED_ROWS;
  static final int WIDTH = 2 * Processor.LANES;

  private final Loops loops;
  private final int count;
  private final int corner;

  /** For each stretch of a tile's width, that stretch of every line. */
  private final double[] packed;

  /** Packs a range of each line. */
  Tiles(Loops loops, double[][] lines, int corner, int end) {
    this.loops = loops;
    count = lines.length;
    this.corner = corner;
    packed = new double[Math.multiplyExact((end - corner + WIDTH - 1) / WIDTH * WIDTH, count)];
    for (int k = 0; k < count; k++) {
      for (int j = corner; j < end; j += WIDTH) {
        System.arraycopy(lines[k], j, packed, at(j) + k * WIDTH, Math.min(WIDTH, end - j));
      }
    }
  }

  private int at(int column) {
    return (column - corner) * count;
  }

  /**
   * Adds to at most a tile's height of rows, of which none is shorter than the one before.
   *
   * @param weights those of the lines, for one row after the other
   * @param from a whole number of tiles past the corner
   * @param spare room for a tile, which takes the rows where they end
   */
  void add(
      double[] weights, double[][] rows, int first, int end, int from, int to, double[][] spare) {
    int whole = end - first == HEIGHT ? Math.min(to, rows[first].length) : 0;
    int j = from;
    for (; j + WIDTH <= whole; j += WIDTH) {
      loops.addTile(weights, packed, at(j), count, rows, first, j);
    }
    for (; j < Math.min(to, rows[end - 1].length); j += WIDTH) {
      for (int i = first; i < end; i++) {
        copy(rows[i], j, spare[i - first], 0, rows[i].length - j);
      }
      loops.addTile(weights, packed, at(j), count, spare, 0, 0);
      for (int i = first; i < end; i++) {
        copy(spare[i - first], 0, rows[i], j, rows[i].length - j);
      }
    }
  }

  private static void copy(double[] source, int from, double[] target, int to, int left) {
    if (left > 0) {
      System.arraycopy(source, from, target, to, Math.min(WIDTH, left));
    }
  }
}
