package org.simplebilevel.runtime;

/** The time of a run, without the time spent on watching it. */
final class RunClock {
  private long origin = System.nanoTime();
  private long pausedAt;
  private int pauses;

  double seconds() {
    return ((pauses > 0 ? pausedAt : System.nanoTime()) - origin) * 1e-9;
  }

  void pause() {
    if (pauses++ == 0) {
      pausedAt = System.nanoTime();
    }
  }

  void resume() {
    if (--pauses == 0) {
      origin += System.nanoTime() - pausedAt;
    }
  }
}
