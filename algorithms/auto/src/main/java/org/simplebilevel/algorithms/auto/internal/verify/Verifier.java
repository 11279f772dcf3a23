package org.simplebilevel.algorithms.auto.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.algorithms.auto.internal.face.Faces;
import org.simplebilevel.algorithms.auto.internal.face.Thresholds;
import org.simplebilevel.algorithms.auto.internal.model.Model;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.outcome.Unsolved;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Vectors;

/**
 * Judges a point, level by level. At each it solves the equations of the point's face, checks that
 * all optimality conditions then hold to rounding, and takes the minimizers as the next level's
 * set.
 */
public final class Verifier {
  /** A fit that is factorized in fewer operations is always checked on its own. */
  private static final double LEAST_SKIPPED = 1e6;

  private final Model model;
  private final double tolerance;

  /** How much work a check may take. */
  public enum Effort {
    /** No factorization at the last level, which needs a strongly convex h. */
    QUICK,
    /** None either, at a point that the kinks of the last level fix. */
    RIGID,
    USUAL,
    /** Ranks are revealed wherever that is bearable. */
    THOROUGH
  }

  /** Takes the distance within which the cheapest evidence will do. */
  public Verifier(Model model, double tolerance) {
    this.model = model;
    this.tolerance = tolerance;
  }

  /** Returns whether a level is so large that the cheapest evidence is tried first. */
  public static boolean isLarge(Program level) {
    return level.entries() * Math.min(level.rows(), level.variables()) > Thresholds.CHEAP_FLOPS;
  }

  /**
   * Judges a point.
   *
   * @param slopes for each level; those of the last may be left out if the inner solution is unique
   * @param rival the point with the least inner value that has been seen
   */
  public Verdict check(double[] point, List<double[]> slopes, double[] rival, Effort effort) {
    double[] x = Arrays.copyOf(point, model.problem().dimension());
    if (!Vectors.isFinite(point) || !isInDomains(x)) {
      return Verdict.REJECTED;
    }
    try {
      if (effort == Effort.USUAL && restsWide(slopes)) {
        Passage hasty = new Passage(point, slopes, rival, effort);
        hasty.skipsExactFits = true;
        Verdict verdict = hasty.verdict();
        if (verdict.accuracy().isWithin(tolerance)) {
          return verdict;
        }
      }
      return new Passage(point, slopes, rival, effort).verdict();
    } catch (Unsolved e) {
      e.passOnCancellation();
      return Verdict.REJECTED;
    }
  }

  /**
   * Returns the level after some whose slopes are given, if those slopes are right. A witness
   * against a level counts only on faces that were checked.
   */
  public Optional<Checked> levelAfter(double[] point, List<double[]> slopes, double[] rival) {
    double[] x = Arrays.copyOf(point, model.problem().dimension());
    // Far enough away, every slope is lost in rounding and any face passes.
    if (!slopes.isEmpty()
        && (!Double.isFinite(model.problem().loss().value(x))
            || ValueRule.isBeaten(model.problem(), x, 0, rival))) {
      return Optional.empty();
    }
    Passage passage = new Passage(point, slopes, x, Effort.USUAL);
    passage.onlyFaces = true;
    try {
      passage.verdict();
    } catch (Unsolved e) {
      e.passOnCancellation();
    }
    // Faces that were checked far away are only as sharp as the last bits of that point.
    List<double[]> blur = new ArrayList<>(passage.inherited);
    if (!blur.isEmpty()) {
      blur.add(Doubles.times(Doubles.EPSILON, Arrays.copyOf(point, blur.get(0).length)));
    }
    return Optional.of(new Checked(passage.level, blur))
        .filter(found -> found.level.depth().orElseThrow() == slopes.size());
  }

  /** A level over checked faces, with the moves that rounding could make of them. */
  public record Checked(Program level, List<double[]> inherited) {}

  /**
   * An exact fit needs no factorization of its own, since the next level holds its rows. That only
   * tells the fit's condition, which explains a verdict that falls short.
   */
  private boolean restsWide(List<double[]> slopes) {
    Program fit = model.first();
    double rows = fit.parts().isEmpty() ? 0 : fit.parts().get(0).rows();
    return slopes.size() > 1
        && Doubles.max(slopes.get(0)) == 0
        && rows < model.problem().dimension()
        && rows * fit.entries() > LEAST_SKIPPED
        && !isLarge(fit);
  }

  private boolean isInDomains(double[] x) {
    BilevelProblem problem = model.problem();
    return Double.isFinite(problem.innerValue(x) + problem.outerValue(x))
        && problem.laterLevels().stream().allMatch(level -> Double.isFinite(level.value(x)));
  }

  /** One walk through the levels. */
  private final class Passage {
    private final double[] point;
    private final List<double[]> slopes;
    private final double[] rival;
    private final Effort effort;
    private final double length;
    private Program level = model.first();
    private List<double[]> inherited = List.of();
    private final List<LevelCheck> checks = new ArrayList<>();
    private double earlierNoise;
    private double condition = 1;
    private boolean unique;
    private boolean onlyFaces;
    private boolean skipsExactFits;

    Passage(double[] point, List<double[]> slopes, double[] rival, Effort effort) {
      this.point = point;
      this.slopes = slopes;
      this.rival = rival;
      this.effort = effort;
      length = Vectors.norm(Arrays.copyOf(point, model.problem().dimension()));
    }

    Verdict verdict() {
      for (int depth = 0; depth < slopes.size(); depth++) {
        boolean last = depth == model.levels() - 1;
        double[] own = level.alongFaces(slopes.get(depth));
        Optional<Program> resting =
            !last
                    && !onlyFaces
                    && (isLarge(level) || effort == Effort.RIGID || (skipsExactFits && depth == 0))
                    && effort != Effort.THOROUGH
                    && own.length == level.rows()
                    && Doubles.max(own) == 0
                ? Faces.atRest(level)
                : Optional.empty();
        if (resting.isPresent()) {
          level = resting.get();
          continue;
        }
        if (last && effort == Effort.RIGID) {
          return byRigidity(own);
        }
        Verdict quick = last ? byCurvature(own) : Verdict.REJECTED;
        if (quick.accuracy().isWithin(tolerance) || (last && effort == Effort.QUICK)) {
          return quick;
        }
        LevelCheck check = new LevelCheck(level, point, own, inherited, effort == Effort.THOROUGH);
        // Slopes alone may give faces without a point, and a witness would blame the next level.
        if (!(onlyFaces ? check.hasMinimizer() : check.hasSlopes())
            || (depth == 0 && ValueRule.isBeaten(check.position(), point, rival))) {
          return quick;
        }
        earlierNoise += check.heldByTilts() * length;
        boolean single = check.isSinglePoint();
        if (depth == 0) {
          condition = check.condition();
          unique =
              check.system().isDefinite()
                  ? single
                  : !check.system().isIterative() && check.system().freeUnknowns().length == 0;
        }
        checks.add(check);
        if ((last || single) && !onlyFaces) {
          return check.hasMinimizer()
              ? of(distanceAfter(check), last && !unique && maySpread(check))
              : quick;
        }
        earlierNoise += check.noiseLength();
        inherited = check.noise().moves;

        level = Faces.next(check.position(), check.noise(), Thresholds.TIE);
      }
      return Verdict.REJECTED;
    }

    /** The bound of a rigid face is coarse, so it counts only where it is enough. */
    private Verdict byRigidity(double[] own) {
      if (!level.heritage().tilts().isEmpty()) {
        return Verdict.REJECTED;
      }
      return RigidBound.of(level, point, own, inherited)
          .map(distance -> of(distance.plusNoise(earlierNoise), false))
          .filter(verdict -> verdict.accuracy().isWithin(tolerance))
          .orElse(Verdict.REJECTED);
    }

    private Verdict byCurvature(double[] own) {
      boolean worthTrying = effort == Effort.QUICK || isLarge(level) || model.hasBlackBox();
      return !worthTrying
          ? Verdict.REJECTED
          : CurvatureBound.of(level, point, own, inherited)
              .map(distance -> of(distance.plusNoise(earlierNoise), false))
              .orElse(Verdict.REJECTED);
    }

    private boolean maySpread(LevelCheck check) {
      return model.lastModulus() == 0
          && (check.system().isIterative() || check.system().freeUnknowns().length > 0);
    }

    private Distance distanceAfter(LevelCheck last) {
      Distance distance = last.distance().plusNoise(earlierNoise);
      boolean allChecked = checks.size() == level.depth().orElseThrow() + 1;
      return distance.relativeTo(length) <= tolerance || !allChecked
          ? distance
          : new Distance(
              distance.correction(), Math.min(distance.noise(), ExactData.noiseOf(checks)));
    }

    private Verdict of(Distance distance, boolean several) {
      return new Verdict(
          true,
          distance.relativeTo(length),
          new Distance(0, distance.noise()).relativeTo(length),
          level.heritage().estimated(),
          unique,
          several,
          condition);
    }
  }
}
