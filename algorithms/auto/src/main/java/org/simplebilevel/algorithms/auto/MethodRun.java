package org.simplebilevel.algorithms.auto;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Stop;

/** What the runs of all methods here share: the point, the evidence and the ending. */
abstract class MethodRun implements Iteration {
  final SolveRequest request;
  private final Set<Diagnosis> diagnoses = new LinkedHashSet<>();
  private double[] point;
  private Accuracy accuracy = Accuracy.UNKNOWN;
  private Optional<Stop> finished = Optional.empty();

  MethodRun(SolveRequest request) {
    this.request = request;
    this.point = request.start();
  }

  /** Takes one step; it may throw {@link Unsolved}. */
  abstract void advance();

  @Override
  public final void step() {
    try {
      if (finished.isEmpty()) {
        advance();
      }
    } catch (Unsolved e) {
      // After a cancellation it is the runtime that names the ending.
      if (!e.diagnosis().equals(Diagnoses.CANCELLED)) {
        stall(e.diagnosis());
      }
    }
  }

  /** Moves to a point of which nothing is known yet. */
  final void moveTo(double[] x) {
    moveTo(x, Accuracy.UNKNOWN);
  }

  final void moveTo(double[] x, Accuracy evidence) {
    point = x.clone();
    accuracy = evidence;
  }

  /** Ends the run at a point whose relative error is known from the optimality conditions. */
  final void conclude(double[] x, double error) {
    // An error as large as the point itself says nothing of the distance.
    moveTo(
        x,
        error < 0.1 ? new Accuracy(error, Accuracy.Basis.OPTIMALITY_CONDITIONS) : Accuracy.UNKNOWN);
    if (accuracy.isWithin(request.tolerance())) {
      finished = Optional.of(Stop.because("solved"));
    } else {
      stall(Diagnoses.toleranceTooFine(request.tolerance(), error));
    }
  }

  final void stall(Diagnosis why) {
    diagnoses.add(why);
    finished = Optional.of(Stop.stalled(why.message()));
  }

  /** Returns whether the known noise in b, amplified by this condition number, swamps the data. */
  final boolean amplifiesNoise(double condition, double dataNorm) {
    return condition > 100 && condition * request.problem().noiseNorm().orElse(0) > 3 * dataNorm;
  }

  final void note(Diagnosis diagnosis) {
    diagnoses.add(diagnosis);
  }

  @Override
  public final double[] point() {
    return point;
  }

  @Override
  public final Accuracy accuracy() {
    return accuracy;
  }

  @Override
  public final Optional<Stop> finished() {
    return finished;
  }

  @Override
  public final List<Diagnosis> diagnoses() {
    return List.copyOf(diagnoses);
  }
}
