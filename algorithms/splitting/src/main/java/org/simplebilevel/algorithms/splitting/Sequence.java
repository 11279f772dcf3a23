package org.simplebilevel.algorithms.splitting;

/** One vector of Halpern's iteration: where it is, where a step leads, and its anchor. */
final class Sequence {
  final double[] now;
  final double[] next;
  private final double[] anchor;

  Sequence(double[] start) {
    now = start.clone();
    next = start.clone();
    anchor = start.clone();
  }

  /** Goes to the reflection in the step's result, drawn by a share towards the anchor. */
  void advance(double pull) {
    double rest = 1 - pull;
    for (int i = 0; i < now.length; i++) {
      now[i] = rest * (2 * next[i] - now[i]) + pull * anchor[i];
    }
  }

  /** Makes the step's result the point and the anchor. */
  void restart() {
    System.arraycopy(next, 0, now, 0, now.length);
    System.arraycopy(next, 0, anchor, 0, now.length);
  }

  /** Returns the weighted squared length of the step. */
  double stride(double[] weights) {
    return squares(weights, now);
  }

  /** Returns the same of the way from the anchor. */
  double way(double[] weights) {
    return squares(weights, anchor);
  }

  /** Returns the same of the step's result. */
  double size(double[] weights) {
    double sum = 0;
    for (int i = 0; i < next.length; i++) {
      sum += weights[i] * next[i] * next[i];
    }
    return sum;
  }

  /** Returns the inner product of this step with that of another vector. */
  double overlap(Sequence other) {
    double sum = 0;
    for (int i = 0; i < next.length; i++) {
      sum += (next[i] - now[i]) * (other.next[i] - other.now[i]);
    }
    return sum;
  }

  private double squares(double[] weights, double[] from) {
    double sum = 0;
    for (int i = 0; i < next.length; i++) {
      sum += weights[i] * (next[i] - from[i]) * (next[i] - from[i]);
    }
    return sum;
  }
}
