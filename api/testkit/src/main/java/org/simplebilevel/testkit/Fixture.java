package org.simplebilevel.testkit;

import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.RandomStreams;

/** The small setting for which a check wants a component built. */
public final class Fixture {
  private final int size;
  private final Observations observations;

  Fixture(int size, Observations observations) {
    this.size = size;
    this.observations = observations;
  }

  /** Returns the length of the vectors that the component will be given. */
  public int size() {
    return size;
  }

  /** Returns that length as the service that constructors take. */
  public Dimension dimension() {
    return new Dimension(size);
  }

  /**
   * Returns data for a loss. Their targets are real numbers. If the component refuses those, it is
   * offered the labels -1 and 1, and then 0 and 1.
   */
  public Observations observations() {
    return observations;
  }

  /** Returns random streams, the same for every component. */
  public RandomStreams randomStreams() {
    return RandomStreams.of(0);
  }
}
