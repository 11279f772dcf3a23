package org.simplebilevel.spi;

import java.util.function.BooleanSupplier;

/** What an algorithm is asked to do. Instances are immutable. */
public final class SolveRequest {
  /** The wanted relative distance to the bilevel solution unless the user names another. */
  public static final double DEFAULT_TOLERANCE = 1e-6;

  private final BilevelProblem problem;
  private final double[] start;
  private final double tolerance;
  private final BooleanSupplier cancelled;
  private final RandomStreams streams;

  private SolveRequest(
      BilevelProblem problem,
      double[] start,
      double tolerance,
      BooleanSupplier cancelled,
      RandomStreams streams) {
    problem.requireDimension("the start", start.length);
    this.problem = problem;
    this.start = start;
    this.tolerance = tolerance;
    this.cancelled = cancelled;
    this.streams = streams;
  }

  /** Asks for a solve from zero, to the default tolerance. */
  public static SolveRequest of(BilevelProblem problem) {
    return new SolveRequest(
        problem, new double[problem.dimension()], DEFAULT_TOLERANCE, () -> false, streamsOf(0));
  }

  /** Returns this request for another problem of the same dimension. */
  public SolveRequest withProblem(BilevelProblem other) {
    return new SolveRequest(other, start, tolerance, cancelled, streams);
  }

  /** Returns this request with another start. */
  public SolveRequest withStart(double[] point) {
    if (!Vectors.isFinite(point)) {
      throw new InputException("the start must hold only finite numbers");
    }
    return new SolveRequest(problem, point.clone(), tolerance, cancelled, streams);
  }

  /** Returns this request with another tolerance. */
  public SolveRequest withTolerance(double wanted) {
    return new SolveRequest(
        problem, start, Require.positive("tolerance", wanted), cancelled, streams);
  }

  /** Returns this request with a signal behind {@link #isCancelled()}. */
  public SolveRequest withCancellation(BooleanSupplier signal) {
    return new SolveRequest(problem, start, tolerance, signal, streams);
  }

  /** Returns this request with another seed behind {@link #randomStreams()}; by default it is 0. */
  public SolveRequest withSeed(long seed) {
    return new SolveRequest(problem, start, tolerance, cancelled, streamsOf(seed));
  }

  /** Returns the problem. */
  public BilevelProblem problem() {
    return problem;
  }

  /** Returns a fresh copy of the start, which the algorithm may keep and change. */
  public double[] start() {
    return start.clone();
  }

  /** Returns the wanted relative distance to the bilevel solution. */
  public double tolerance() {
    return tolerance;
  }

  /**
   * Returns whether time is up or the user interrupted. A long step polls this and returns early.
   */
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /** Returns the streams of a method that samples. They begin anew in each run, so runs repeat. */
  public RandomStreams randomStreams() {
    return streams;
  }

  private static RandomStreams streamsOf(long seed) {
    return RandomStreams.of(seed).split("the run");
  }
}
