package org.simplebilevel.algorithms.auto;

import org.simplebilevel.spi.SolveRequest;

/** Counts a run's arithmetic in gradients, and ends it when it is cancelled. */
final class Work {
  private final SolveRequest request;
  private final double flopsPerGradient;
  private double gradients;

  Work(SolveRequest request, Structure structure) {
    this.request = request;
    this.flopsPerGradient = 4 * Math.max(1, structure.entries());
  }

  void addGradients(double count) {
    gradients += count;
    if (request.isCancelled()) {
      throw new Unsolved(Diagnoses.CANCELLED);
    }
  }

  void addFlops(double flops) {
    addGradients(flops / flopsPerGradient);
  }

  long gradients() {
    return (long) Math.ceil(gradients);
  }
}
