package org.simplebilevel.algorithms.auto.internal.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.model.Model;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.outcome.Diagnoses;
import org.simplebilevel.algorithms.auto.internal.outcome.Unsolved;
import org.simplebilevel.algorithms.auto.internal.verify.ValueRule;
import org.simplebilevel.algorithms.auto.route.Route;
import org.simplebilevel.algorithms.continuation.Continuation;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.operators.step.Fista;
import org.simplebilevel.operators.step.Regularized;
import org.simplebilevel.operators.step.RunNotes;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.ability.IterativeProx;

/**
 * A run of the default solver. It keeps the best point, and ends only on a verdict or a witness.
 */
public final class SolverRun implements Iteration {
  /** Before a route that takes more gradients than this, a few plain steps give a first point. */
  private static final double LONG_WAIT = 1000;

  /** Nobody interrupts a route that takes fewer operations. */
  private static final double NOTICED_WAIT = 4e9;

  private static final int FIRST_STEPS = 20;

  /** A route's point is looked at after this many gradients, or a quarter more than all before. */
  private static final double LOOK_AFTER = 100;

  private final SolveRequest request;
  private final Supplier<List<Route>> allRoutes;
  private final Work work;
  private final Model model;
  private final Incumbent best;
  private final Descent descent;
  private final Ending ending;
  private final boolean automatic;
  private final Set<Stage> examined = new HashSet<>();
  private @Nullable Iteration lastResort;
  private @Nullable Diagnosis firstObstacle;
  private double lookedAt = -1;
  private String innerDimension = "";

  /**
   * Sets up a run.
   *
   * @param allRoutes those that may seek a witness
   * @param automatic whether the solver is free to choose; if not, a route must take each level
   * @param entryError the relative error of the inner problem's entries
   * @throws InputException if it is not, and they do not
   */
  public SolverRun(
      SolveRequest request,
      List<Route> routes,
      Supplier<List<Route>> allRoutes,
      boolean automatic,
      double entryError) {
    this.request = request;
    this.allRoutes = allRoutes;
    this.automatic = automatic;
    work = new Work(request);
    model = new Model(request.problem(), entryError, work);
    best = new Incumbent(request);
    ending = new Ending(request);
    descent = new Descent(model, routes, request, work, best);
    if (!automatic) {
      requireTaken(routes, model.first(), "f + g");
      for (int depth = 1; depth < model.levels(); depth++) {
        requireTaken(
            routes,
            model.over(depth, model.first().parts(), Program.Heritage.NONE),
            depth == 1 ? "h" : "a later level");
      }
    }
  }

  private static void requireTaken(List<Route> routes, Program level, String what) {
    if (routes.stream().allMatch(route -> route.cost(level).isEmpty())) {
      throw new InputException(
          routes.stream().map(Relay::nameOf).collect(Collectors.joining(" or "))
              + " does not take the terms of "
              + what
              + ", or not at this size; use auto or splitting");
    }
  }

  @Override
  public void step() {
    if (lastResort != null) {
      lastResort.step();
      best.offer(lastResort.point());
    } else if (ending.stop().isEmpty()) {
      work.beginSteps();
      try {
        advance();
      } catch (Unsolved e) {
        // After a cancellation it is the runtime that names the ending.
        best.offer(descent.current().relay.point());
        if (!e.isCancellation()) {
          giveUp(e.diagnosis());
        }
      }
    }
  }

  private void advance() {
    if (lookedAt < 0) {
      lookedAt = 0;
      begin();
    }
    descent.step();
    Stage stage = descent.current();
    boolean failing =
        !descent.isGuessing() && (stage.relay.handOvers() > 0 || stage.relay.isOver());
    boolean within =
        descent
            .judged()
            .filter(judged -> judged.verdict.accuracy().isWithin(request.tolerance()))
            .isPresent();
    if (!within && (failing || descent.isDone()) && examined.add(stage) && endsOnAWitness(stage)) {
      return;
    }
    if (descent.isDone() || (stage.isOver() && descent.judged().isPresent())) {
      Descent.Judged judged = descent.judged().orElseThrow();
      best.show(judged.point);
      keepNotes();
      if (within && !judged.verdict.unique() && descent.stages().size() > 1) {
        noteFreedom(judged.point);
      }
      ending.conclude(judged.verdict);
      return;
    }
    double since = work.flops() - lookedAt;
    if (stage.isOver() || since >= Math.min(lookedAt / 4, LOOK_AFTER * work.flopsPerGradient())) {
      lookedAt = work.flops();
      best.offer(stage.relay.point());
    }
    if (stage.isOver()) {
      firstObstacle = firstObstacle == null ? obstacleOf(stage) : firstObstacle;
      if (!descent.retreat()) {
        giveUp(firstObstacle);
      }
    }
  }

  private Diagnosis obstacleOf(Stage stage) {
    return stage.diagnoses().stream()
        .filter(Diagnoses::isObstacle)
        .reduce((earlier, later) -> later)
        .orElse(
            Diagnoses.unfinished(descent.stages().size() == 1 ? "inner problem" : "outer problem"));
  }

  private void begin() {
    model.requireInRange();
    best.offer(request.start());
    double wait = descent.current().relay.cost();
    if (wait > Math.max(LONG_WAIT * work.flopsPerGradient(), NOTICED_WAIT)
        && !model.hasBlackBox()
        && hasPlainSteps()) {
      Regularized inner =
          new Regularized(
              request.problem().toBuilder().outer(new SquaredNorm()).build(), new RunNotes(false));
      Fista steps = new Fista(inner, request.start(), 0);
      while (steps.count() < FIRST_STEPS && !request.isCancelled()) {
        steps.step();
      }
      best.offer(steps.point());
    }
  }

  private boolean hasPlainSteps() {
    return Stream.concat(
            Stream.of(request.problem().penalty()), request.problem().outerProx().stream())
        .allMatch(term -> term.ability(IterativeProx.class).isEmpty());
  }

  private boolean endsOnAWitness(Stage stage) {
    best.offer(stage.relay.point());
    List<Diagnosis> proved =
        descent
            .checkedLevel()
            .map(level -> Inquest.into(level, allRoutes.get(), work))
            .orElse(List.of());
    proved.forEach(ending::note);
    proved.stream().findFirst().ifPresent(ending::stall);
    return !proved.isEmpty();
  }

  /** The answer stands whether or not there is time for this. */
  private void noteFreedom(double[] solution) {
    try {
      Stage second = descent.stages().get(1);
      double[] other = descent.isGuessing() ? solution : second.start;
      Freedom.of(second.level, solution, other, allRoutes.get(), work)
          .ifPresent(
              found -> {
                ending.note(found.diagnosis(request.problem()));
                innerDimension = Integer.toString(found.dimension());
              });
    } catch (Unsolved e) {
      innerDimension = "";
    }
  }

  private void keepNotes() {
    descent.stages().stream()
        .flatMap(stage -> stage.diagnoses().stream())
        .filter(Diagnoses::isRemark)
        .forEach(ending::note);
  }

  private void giveUp(Diagnosis why) {
    boolean untaken = descent.current().relay.name().isEmpty();
    if (automatic
        && (model.hasBlackBox() || untaken)
        && hasPlainSteps()
        && model.levels() == 2
        && !why.equals(Diagnoses.OUT_OF_RANGE)
        && !why.equals(Diagnoses.NO_START)) {
      lastResort = new Continuation().start(request);
    } else {
      keepNotes();
      ending.stall(why);
    }
  }

  @Override
  public double[] point() {
    return lastResort != null && accuracy().basis() != Accuracy.Basis.UNKNOWN
        ? lastResort.point()
        : best.point();
  }

  @Override
  public Accuracy accuracy() {
    if (lastResort == null) {
      return ending.accuracy();
    }
    Accuracy estimate = lastResort.accuracy();
    return estimate.basis() == Accuracy.Basis.UNKNOWN
            || ValueRule.isBeaten(
                request.problem(), lastResort.point(), estimate.value(), best.lowest())
        ? Accuracy.UNKNOWN
        : estimate;
  }

  @Override
  public Optional<Stop> finished() {
    if (lastResort == null) {
      return ending.stop();
    }
    return lastResort
        .finished()
        .map(
            stop ->
                stop.isStalled() || accuracy().isWithin(request.tolerance())
                    ? stop
                    : Stop.stalled("a point with a lower inner value contradicts the estimate"));
  }

  @Override
  public Map<String, String> details() {
    Map<String, String> details =
        new HashMap<>(lastResort == null ? Map.of() : lastResort.details());
    Relay relay = descent.current().relay;
    String inner = descent.stages().get(0).relay.name();
    details.put(
        "method",
        lastResort != null
            ? "continuation"
            : Stream.of(relay.name(), inner, "polishing")
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElseThrow());
    details.put(
        "why",
        lastResort != null
            ? "no other route solved it"
            : automatic ? relay.reason() : "it was asked for");
    if (lastResort == null
        && !descent.isGuessing()
        && !inner.isEmpty()
        && !inner.equals(details.get("method"))) {
      details.put("inner-method", inner);
    }
    details.put("inner-dimension", innerDimension);
    details.values().removeIf(String::isEmpty);
    return details;
  }

  @Override
  public List<Diagnosis> diagnoses() {
    return lastResort == null
        ? ending.diagnoses()
        : lastResort.diagnoses().stream().map(Diagnoses::withoutWitness).toList();
  }

  @Override
  public long extraGradientEvaluations() {
    return work.gradients() + (lastResort == null ? 0 : lastResort.extraGradientEvaluations());
  }
}
