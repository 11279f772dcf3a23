package org.simplebilevel.operators.method;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.step.ProxStep;
import org.simplebilevel.operators.step.Regularized;
import org.simplebilevel.operators.step.RunNotes;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.Movable;

/** One run of a {@link Method}: its oracles, its iterate, what it reports and when it ends. */
public final class Run extends Oracles {
  /** How far rounding may take an average out of a set, relative to its length. */
  private static final double DRIFT = 1e-9;

  private final SolveRequest request;
  private final double[] projected;
  private double[] iterate;
  private double[] reported;
  private @Nullable Regularized regularized;
  private @Nullable Regularized smoothParts;
  private @Nullable Movable moves;
  private Optional<Stop> ending = Optional.empty();
  private @Nullable MirrorStep geometry;
  private boolean inSet;
  private boolean lengthIsFixed;
  private double lossCurvature = Double.NaN;

  Run(String name, SolveRequest request, RunNotes notes) {
    super(name, request.problem(), notes);
    this.request = request;
    iterate = request.start();
    reported = iterate;
    projected = request.start();
  }

  /**
   * Returns the array x, which holds the start and is reported unless {@link #report} names
   * another. Ask for the oracles first, since they may move or lengthen it.
   */
  public double[] iterate() {
    lengthIsFixed = true;
    return iterate;
  }

  /** Returns a new array of zeros, as long as the iterate. */
  public double[] vector() {
    return new double[iterate().length];
  }

  /**
   * Returns the family {@code f + g + w h}. If that is lifted, so is the iterate.
   *
   * @throws IllegalStateException if it is lifted, and the method already has its arrays
   */
  public Regularized regularized() {
    if (regularized == null) {
      requireClosed();
      regularized = new Regularized(problem(), notes());
      if (regularized.isLifted()) {
        if (lengthIsFixed) {
          throw new IllegalStateException(
              "this problem is lifted, which lengthens the iterate; call proxStep or regularized"
                  + " before iterate and vector");
        }
        iterate = regularized.embed(iterate);
        reported = iterate;
      }
    }
    return regularized;
  }

  /** Returns the step {@code P(y, w, t)} on that family, for a method's parameter {@code step}. */
  public ProxStep proxStep(Optional<StepRule> step) {
    ProxStep steps = new ProxStep(regularized(), step, notes());
    if (step.isEmpty()) {
      requireConstants();
    }
    return steps;
  }

  /** Refuses a problem that does not declare L and Lh. */
  public void requireConstants() {
    if (problem().loss().lipschitz().isEmpty()
        || problem().outerSmooth().filter(h -> h.lipschitz().isEmpty()).isPresent()) {
      throw refusal(
          "Lipschitz constants for the loss and the outer function, and one is not declared",
          "ada-bim");
    }
  }

  /** Returns L, or a sampled curvature if it is 0 or unknown. */
  public double lipschitz() {
    if (Double.isNaN(lossCurvature)) {
      lossCurvature = Scales.lossCurvature(problem());
    }
    return lossCurvature;
  }

  /** Returns {@code 1/(L + w Lh)}, or {@code 1/}{@link #lipschitz()} if that is not known. */
  public double safeStep(double weight) {
    double safe =
        regularized == null && lengthIsFixed
            ? unliftedStep(weight)
            : regularized().safeStep(weight);
    return safe > 0 ? safe : 1 / lipschitz();
  }

  /** A method that has its arrays and no family takes its own steps, on the problem as it is. */
  private double unliftedStep(double weight) {
    if (smoothParts == null) {
      smoothParts =
          problem()
              .outerSmooth()
              .map(h1 -> new Regularized(problem().toBuilder().outer(h1).build(), notes()))
              .orElseGet(() -> Regularized.inner(problem(), notes()));
    }
    return smoothParts.safeStep(weight);
  }

  /**
   * Settles a step that the theory bounds by {@link #safeStep}, and records it as the detail
   * "step".
   *
   * @param share the default step over that bound
   */
  public double settleStep(ProxStep steps, double share, double weight) {
    double safe = regularized().safeStep(weight);
    double step = steps.givenOr(share * safeStep(weight));
    assume(
        safe == 0 || step <= safe * (1 + 1e-6),
        "step",
        step,
        "in (0, 1/(L + w Lh)] = (0, " + RunNotes.brief(safe) + "]");
    return notes().detail("step", step);
  }

  /** Settles a factor on the weight of h, by default L/Lh, and records it as {@code scale}. */
  public double scale(OptionalDouble given) {
    return notes()
        .detail(
            "scale",
            Require.positive("scale", given.orElseGet(() -> Scales.balancedWeight(problem()))));
  }

  /** Checks a parameter against the theory, as {@link RunNotes#assume} does. */
  public void assume(boolean holds, String name, double value, String allowed) {
    notes().assume(holds, name, value, allowed);
  }

  /** Returns the run's random stream of this name, from its beginning. */
  public RandomGenerator random(String name) {
    return request.randomStreams().stream(name);
  }

  /** Returns whether time is up or the user interrupted. A long set-up or step polls this. */
  public boolean isCancelled() {
    return request.isCancelled();
  }

  /** Reports the first entries of this array after every step, and returns it. */
  public double[] report(double[] point) {
    reported = point;
    return point;
  }

  /** Ends the run after this step, as {@code stopped}. */
  public void finish(String reason) {
    ending = Optional.of(Stop.because(reason));
  }

  /** Lets wrappers move the iterate, for a method that remembers nothing else. */
  public void allowMoves() {
    allowMoves(() -> {});
  }

  /**
   * Lets wrappers move the iterate. After each move, {@code forget} drops what refers to the past.
   */
  public void allowMoves(Runnable forget) {
    allowMoves(
        new Movable() {
          @Override
          public double[] iterate() {
            return iterate;
          }

          @Override
          public void moveTo(double[] x) {
            // A mirror step cannot start outside the interior, and no nearest point lies in it.
            if (geometry == null || isInterior(geometry, x)) {
              Steps.copy(x, iterate);
            }
            if (inSet) {
              stayInSet();
            }
            forget.run();
          }
        });
  }

  /** Lets wrappers move a method that keeps its iterate elsewhere. */
  public void allowMoves(Movable movable) {
    moves = movable;
  }

  @Override
  void stayInSet() {
    inSet = true;
    ProxOperator set = problem().penalty();
    if (set.value(iterate) == Double.POSITIVE_INFINITY) {
      notes().countProx();
      set.prox(iterate, 1, iterate);
    }
  }

  @Override
  void startInterior(MirrorStep mirror) {
    geometry = mirror;
    if (!isInterior(mirror, iterate)) {
      mirror.center(iterate);
    }
  }

  private boolean isInterior(MirrorStep mirror, double[] x) {
    mirror.center(projected);
    return Double.isFinite(problem().penalty().value(x))
        && Double.isFinite(mirror.divergence(projected, x));
  }

  void writeReported(double[] point) {
    Steps.copy(reported, point);
    ProxOperator set = problem().penalty();
    if (inSet && set.value(point) == Double.POSITIVE_INFINITY && Vectors.isFinite(point)) {
      // Only rounding is mended: a method that leaves the set must show it.
      set.prox(point, 1, projected);
      if (Vectors.distance(point, projected) <= DRIFT * Vectors.norm(point)) {
        Steps.copy(projected, point);
      }
    }
  }

  Optional<Stop> ending() {
    return ending;
  }

  Optional<Movable> movable() {
    return Optional.ofNullable(moves);
  }
}
