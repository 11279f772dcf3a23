package org.simplebilevel.algorithms.auto.internal.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.face.Faces;
import org.simplebilevel.algorithms.auto.internal.model.Model;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.rigid.HeldRows;
import org.simplebilevel.algorithms.auto.internal.rigid.Settling;
import org.simplebilevel.algorithms.auto.internal.verify.Verdict;
import org.simplebilevel.algorithms.auto.internal.verify.Verifier;
import org.simplebilevel.algorithms.auto.route.Proposal;
import org.simplebilevel.algorithms.auto.route.Route;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.SolveRequest;

/**
 * The way down the levels. A route's proposal is polished; its face gives the next level; the last
 * goes to the verifier. Nothing here judges a point.
 */
final class Descent {
  /** A level that is factorized in fewer operations is solved, which also tells its condition. */
  private static final double LEAST_GUESSED = 1e7;

  private final Model model;
  private final List<Route> routes;
  private final SolveRequest request;
  private final Work work;
  private final Incumbent best;
  private final Verifier verifier;
  private final List<Stage> stages = new ArrayList<>();
  private final List<double[]> slopes = new ArrayList<>();
  private boolean guessing;
  private boolean mayGuess = true;
  private boolean triedQuickly;
  private @Nullable Judged judged;

  /** A point with its verdict. */
  static final class Judged {
    final double[] point;
    final Verdict verdict;

    Judged(double[] point, Verdict verdict) {
      this.point = point;
      this.verdict = verdict;
    }
  }

  Descent(Model model, List<Route> routes, SolveRequest request, Work work, Incumbent best) {
    this.model = model;
    this.routes = routes;
    this.request = request;
    this.work = work;
    this.best = best;
    verifier = new Verifier(model, request.tolerance());
    enter(model.first(), request.start(), List.of());
  }

  private void enter(Program level, double[] start, List<double[]> inherited) {
    stages.add(new Stage(level, routes, start, inherited, request.tolerance(), work));
  }

  List<Stage> stages() {
    return stages;
  }

  Stage current() {
    return stages.get(stages.size() - 1);
  }

  /**
   * Returns the current level as the verifier finds it, if it accepts the slopes of those before.
   */
  Optional<Verifier.Checked> checkedLevel() {
    return verifier.levelAfter(current().start, slopes, best.lowest());
  }

  /** Returns whether the current level rests on the guess that the fit is exact. */
  boolean isGuessing() {
    return guessing;
  }

  /** Returns the nearest point so far at which the optimality conditions hold. */
  Optional<Judged> judged() {
    return Optional.ofNullable(judged);
  }

  /** Returns whether a point is within the tolerance, or as near as rounding allows. */
  boolean isDone() {
    return judged != null
        && (judged.verdict.accuracy().isWithin(request.tolerance())
            || judged.verdict.isLimitedByRounding());
  }

  void step() {
    if (mayGuess && stages.size() == 1 && isLargeAndWide(model.first()) && guess(request.start())) {
      return;
    }
    Stage stage = current();
    if (!stage.isOver()) {
      stage.step().ifPresent(proposal -> consider(stage, proposal));
    }
    if (guessing
        && stage == current()
        && !isDone()
        && (stage.relay.handOvers() > 0 || stage.relay.isOverdue())) {
      guessing = false;
      stages.remove(stage);
      slopes.clear();
    }
  }

  /**
   * Goes back to the nearest earlier level that has another route, and returns whether one has. Its
   * point and slopes may suit the later levels better than those that have led nowhere.
   */
  boolean retreat() {
    for (int depth = stages.size() - 2; depth >= 0 && !Verifier.isLarge(model.first()); depth--) {
      if (stages.get(depth).relay.dropLatest()) {
        stages.subList(depth + 1, stages.size()).clear();
        slopes.subList(depth, slopes.size()).clear();
        guessing = false;
        return true;
      }
    }
    return false;
  }

  /** Without constraints, fewer rows than unknowns are nearly always fitted exactly. */
  private static boolean isLargeAndWide(Program level) {
    return level.rows() < level.variables()
        && level.parts().size() == 1
        && (level.entries() * level.rows() > LEAST_GUESSED
            || (HeldRows.suits(level) && level.selectsDistinctVariables(level.parts().get(0))));
  }

  private boolean guess(double[] start) {
    mayGuess = false;
    Optional<Program> next = Faces.atRest(model.first());
    guessing = next.isPresent();
    if (guessing) {
      slopes.add(new double[model.first().rows()]);
      enter(next.get(), start, List.of());
    }
    return guessing;
  }

  private void consider(Stage stage, Proposal proposal) {
    double[] point = proposal.point();
    double[] proposed = proposal.slopes();
    boolean last = stages.size() == model.levels();
    if (stages.size() == 1
        && proposed.length == stage.level.rows()
        && Doubles.max(proposed) == 0
        && !stage.relay.isOver()) {
      if (mayGuess && guess(point)) {
        return;
      }
    }
    if (last && Settling.isSettled(stage.level, proposal)) {
      judge(point, new BitSet(), with(stage.level.alongTerms(proposed)), Verifier.Effort.RIGID);
      if (isDone()) {
        return;
      }
    }
    if (last && Verifier.isLarge(stage.level)) {
      judge(point, new BitSet(), with(stage.level.alongTerms(proposed)), Verifier.Effort.QUICK);
      boolean nearlyAccepted = judged != null && !triedQuickly && !stage.relay.isOver();
      triedQuickly = true;
      if (isDone() || nearlyAccepted) {
        return;
      }
    }
    Polished found = stage.polish(proposal, false).orElse(null);
    if (found == null) {
      return;
    }
    best.offer(found.point);
    if (last || found.alone) {
      judge(found.point, found.held, with(found.slopes), Verifier.Effort.USUAL);
    }
    if (!isDone() && last) {
      repolish(found, with(found.slopes));
    } else if (!isDone()) {
      Program next = found.nextLevel();
      slopes.add(found.slopes);
      enter(next, found.point, found.noise.moves);
    }
  }

  private List<double[]> with(double[] own) {
    return Stream.concat(slopes.stream(), Stream.of(own)).toList();
  }

  /**
   * Each face was found at an earlier point, whose rounding may have been far larger than this
   * one's.
   */
  private void repolish(Polished last, List<double[]> nearSlopes) {
    double[] near = last.point;
    BitSet held = last.held;
    Program level = model.first();
    List<double[]> inherited = List.of();
    List<double[]> found = new ArrayList<>();
    double[] point = near;
    for (double[] own : nearSlopes) {
      Stage stage = new Stage(level, List.of(), point, inherited, request.tolerance(), work);
      Polished polished =
          stage.polish(Proposal.of(point, level.alongFaces(own)), true).orElse(null);
      if (polished == null) {
        judge(near, last.held, nearSlopes, Verifier.Effort.THOROUGH);
        return;
      }
      point = Doubles.of(near.length, j -> j < polished.point.length ? polished.point[j] : near[j]);
      held = polished.held;
      found.add(polished.slopes);
      inherited = polished.noise.moves;
      level = found.size() < nearSlopes.size() ? polished.nextLevel() : level;
    }
    judge(point, held, found, Verifier.Effort.THOROUGH);
  }

  private void judge(double[] variables, BitSet held, List<double[]> all, Verifier.Effort effort) {
    double[] point = Domains.enter(model.problem(), variables, held, request.tolerance());
    Verdict verdict = verifier.check(point, all, best.lowest(), effort);
    if (verdict.holds() && (judged == null || verdict.distance() < judged.verdict.distance())) {
      judged = new Judged(point, verdict);
    }
  }
}
