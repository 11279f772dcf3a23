package org.simplebilevel.spi;

/** A sequence of weights or lengths, such as the averaging weights alpha_n. */
@FunctionalInterface
@ComponentKind(name = "schedule")
public interface StepSchedule {
  /** Returns term n, counted from 1: finite, at least 0, and the same whenever it is asked for. */
  double at(long n);
}
