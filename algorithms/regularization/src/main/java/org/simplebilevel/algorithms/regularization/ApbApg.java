package org.simplebilevel.algorithms.regularization;

import java.util.Optional;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.step.Acceleration;
import org.simplebilevel.operators.step.ProxStep;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Vectors;

/** Chen, Shi, Jiang and Wang's adaptive penalty-based method, with the authors' greedy FISTA. */
@Component(
    name = "apb-apg",
    summary = "aPB-APG: pb-apg in stages, with a rising gamma and a falling tolerance",
    details =
        "Stage i of N has gamma/growth^(N-i) and tolerance * tightening^(N-i), and starts where the"
            + " last one ended.")
record ApbApg(
    @Param(orElse = "1e5", doc = Docs.GAMMA) double gamma,
    @Param(orElse = "1e-10", doc = Docs.TOLERANCE) double tolerance,
    @Param(orElse = "false", doc = Docs.STRONGLY_CONVEX) boolean stronglyConvex,
    @Param(orElse = "auto", doc = Docs.GREEDY_STEP) Optional<StepRule> step,
    @Param(orElse = "5", doc = "N, from 1 to 100") int stages,
    @Param(orElse = "20", doc = "the factor on gamma between stages, from 1 to 1000") double growth,
    @Param(orElse = "10", doc = "divides the tolerance between stages; from 1 to 1000")
        double tightening)
    implements Method {
  ApbApg {
    Require.positive("gamma", gamma);
    Require.nonnegative("tolerance", tolerance);
    Require.that(stages >= 1 && stages <= 100, "stages", stages, "from 1 to 100");
    Require.that(growth >= 1 && growth <= 1000, "growth", growth, "from 1 to 1000");
    Require.that(tightening >= 1 && tightening <= 1000, "tightening", tightening, "from 1 to 1000");
  }

  @Override
  public Step prepare(Run run) {
    double sigma = Scales.outerStrongConvexity(run.problem());
    if (stronglyConvex && sigma == 0) {
      throw run.refusal(
          "a strongly convex outer function for strongly-convex=true", "pb-apg without it");
    }
    return new Stages(this, run, stronglyConvex ? sigma : 0);
  }

  private static final class Stages implements Step {
    private final ApbApg settings;
    private final Run run;
    private final double sigma;
    private final ProxStep p;
    private final Acceleration x;
    private int stagesLeft;
    private double w;
    private double t;
    private double shortest;
    private double theta;
    private double tolerance;
    private double firstMove;

    Stages(ApbApg settings, Run run, double sigma) {
      this.settings = settings;
      this.run = run;
      this.sigma = sigma;
      p = run.proxStep(settings.step);
      x = new Acceleration(run.iterate());
      stagesLeft = settings.stages;
      run.report(x.iterate());
      run.allowMoves(x);
      beginStage();
    }

    private void beginStage() {
      stagesLeft--;
      w = Math.pow(settings.growth, stagesLeft) / settings.gamma;
      tolerance = settings.tolerance * Math.pow(settings.tightening, stagesLeft);
      t = p.givenOr(1.3 * run.safeStep(w));
      shortest = Math.min(t, run.safeStep(w));
      double q = Math.sqrt(Math.min(1, w * sigma * run.safeStep(w)));
      theta = (1 - q) / (1 + q);
      firstMove = Double.NaN;
      x.moveTo(x.iterate());
    }

    @Override
    public void take(long k) {
      p.apply(x.from(), w, t, x.next());
      double move = Vectors.distance(x.next(), x.iterate());
      x.advance(turnsBack() ? 0 : theta);
      firstMove = Double.isNaN(firstMove) ? move : firstMove;
      if (move > firstMove) {
        t = Math.max(shortest, 0.96 * t);
      }
      if (move < tolerance && stagesLeft > 0) {
        beginStage();
      } else if (move < tolerance) {
        run.finish("minimized h + gamma (f + g), which only approximates the bilevel problem");
      }
    }

    /** Returns whether {@code (y_k - x_{k+1})'(x_{k+1} - x_k) >= 0}. */
    private boolean turnsBack() {
      double[] y = x.from();
      double[] next = x.next();
      double[] last = x.iterate();
      double product = 0;
      for (int i = 0; i < y.length; i++) {
        product += (y[i] - next[i]) * (next[i] - last[i]);
      }
      return product >= 0;
    }
  }
}
