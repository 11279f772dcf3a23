package org.simplebilevel.operators.internal;

import java.util.List;
import org.simplebilevel.operators.loss.AbsoluteLoss;
import org.simplebilevel.operators.loss.HingeLoss;
import org.simplebilevel.operators.loss.MaxResidual;
import org.simplebilevel.operators.loss.PoissonLoss;
import org.simplebilevel.operators.loss.QuantileLoss;
import org.simplebilevel.operators.metric.HeldOutError;
import org.simplebilevel.operators.metric.OuterGap;
import org.simplebilevel.operators.metric.Psnr;
import org.simplebilevel.operators.metric.SupportSize;
import org.simplebilevel.operators.prox.AffineSet;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.ElasticNet;
import org.simplebilevel.operators.prox.Entropy;
import org.simplebilevel.operators.prox.GroupLasso;
import org.simplebilevel.operators.prox.Halfspace;
import org.simplebilevel.operators.prox.Hinge;
import org.simplebilevel.operators.prox.Hyperslab;
import org.simplebilevel.operators.prox.L1Ball;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.L2Ball;
import org.simplebilevel.operators.prox.L2Norm;
import org.simplebilevel.operators.prox.LogBarrier;
import org.simplebilevel.operators.prox.MaxBall;
import org.simplebilevel.operators.prox.MaxNorm;
import org.simplebilevel.operators.prox.MonotoneCone;
import org.simplebilevel.operators.prox.Nonnegative;
import org.simplebilevel.operators.prox.NuclearNorm;
import org.simplebilevel.operators.prox.Polyhedron;
import org.simplebilevel.operators.prox.PsdCone;
import org.simplebilevel.operators.prox.SecondOrderCone;
import org.simplebilevel.operators.prox.Simplex;
import org.simplebilevel.operators.prox.TotalVariation;
import org.simplebilevel.operators.prox.TotalVariation2d;
import org.simplebilevel.operators.prox.Zero;
import org.simplebilevel.operators.rule.ComposedProx;
import org.simplebilevel.operators.rule.Composition;
import org.simplebilevel.operators.rule.Conjugate;
import org.simplebilevel.operators.rule.DiagonalProx;
import org.simplebilevel.operators.rule.DiagonalSmooth;
import org.simplebilevel.operators.rule.FrameProx;
import org.simplebilevel.operators.rule.MoreauEnvelope;
import org.simplebilevel.operators.rule.ProxSum;
import org.simplebilevel.operators.rule.RidgedProx;
import org.simplebilevel.operators.rule.RidgedSmooth;
import org.simplebilevel.operators.rule.ScaledProx;
import org.simplebilevel.operators.rule.ScaledSmooth;
import org.simplebilevel.operators.rule.SeparableProx;
import org.simplebilevel.operators.rule.SeparableSmooth;
import org.simplebilevel.operators.rule.SmoothSum;
import org.simplebilevel.operators.rule.SquaredDistanceToSet;
import org.simplebilevel.operators.rule.TiltedProx;
import org.simplebilevel.operators.rule.TiltedSmooth;
import org.simplebilevel.operators.rule.TranslatedProx;
import org.simplebilevel.operators.rule.TranslatedSmooth;
import org.simplebilevel.operators.schedule.AlternatedInertia;
import org.simplebilevel.operators.schedule.CappedInertia;
import org.simplebilevel.operators.schedule.ConstantInertia;
import org.simplebilevel.operators.schedule.ConstantSchedule;
import org.simplebilevel.operators.schedule.Formula;
import org.simplebilevel.operators.schedule.Harmonic;
import org.simplebilevel.operators.schedule.NesterovInertia;
import org.simplebilevel.operators.schedule.NoInertia;
import org.simplebilevel.operators.schedule.PaperAveraging;
import org.simplebilevel.operators.schedule.Power;
import org.simplebilevel.operators.schedule.PublishedInertia;
import org.simplebilevel.operators.smooth.Huber;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.operators.smooth.Linear;
import org.simplebilevel.operators.smooth.LogSumExp;
import org.simplebilevel.operators.smooth.Logistic;
import org.simplebilevel.operators.smooth.Poisson;
import org.simplebilevel.operators.smooth.QuadraticForm;
import org.simplebilevel.operators.smooth.Smoothness;
import org.simplebilevel.operators.smooth.SquaredDistance;
import org.simplebilevel.operators.smooth.SquaredHinge;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.operators.steprule.Backtracking;
import org.simplebilevel.operators.steprule.BarzilaiBorwein;
import org.simplebilevel.operators.steprule.MalitskyMishchenko;
import org.simplebilevel.operators.stop.AllOf;
import org.simplebilevel.operators.stop.AnyOf;
import org.simplebilevel.operators.stop.Discrepancy;
import org.simplebilevel.operators.stop.Distance;
import org.simplebilevel.operators.stop.GradientLimit;
import org.simplebilevel.operators.stop.InnerGap;
import org.simplebilevel.operators.stop.IterationLimit;
import org.simplebilevel.operators.stop.Residual;
import org.simplebilevel.operators.stop.TimeLimit;
import org.simplebilevel.operators.transform.Diagonal;
import org.simplebilevel.operators.transform.Difference;
import org.simplebilevel.operators.transform.Haar;

/** The components of this module. A new one is added to this list. */
public final class BuiltIn {
  public static final List<Class<?>> COMPONENTS =
      List.of(
          // smooth
          LeastSquares.class,
          Logistic.class,
          Huber.class,
          SquaredHinge.class,
          Poisson.class,
          SquaredNorm.class,
          SquaredDistance.class,
          Smoothness.class,
          QuadraticForm.class,
          Linear.class,
          LogSumExp.class,
          // prox
          Zero.class,
          Nonnegative.class,
          Box.class,
          L1Norm.class,
          ElasticNet.class,
          L2Norm.class,
          MaxNorm.class,
          GroupLasso.class,
          TotalVariation.class,
          TotalVariation2d.class,
          Hinge.class,
          LogBarrier.class,
          Entropy.class,
          NuclearNorm.class,
          L1Ball.class,
          L2Ball.class,
          MaxBall.class,
          Simplex.class,
          Halfspace.class,
          Hyperslab.class,
          AffineSet.class,
          Polyhedron.class,
          SecondOrderCone.class,
          PsdCone.class,
          MonotoneCone.class,
          // loss
          AbsoluteLoss.class,
          QuantileLoss.class,
          MaxResidual.class,
          HingeLoss.class,
          PoissonLoss.class,
          // rule
          ScaledSmooth.class,
          ScaledProx.class,
          TranslatedSmooth.class,
          TranslatedProx.class,
          TiltedSmooth.class,
          TiltedProx.class,
          RidgedSmooth.class,
          RidgedProx.class,
          DiagonalSmooth.class,
          DiagonalProx.class,
          FrameProx.class,
          Composition.class,
          ComposedProx.class,
          SeparableSmooth.class,
          SeparableProx.class,
          SmoothSum.class,
          ProxSum.class,
          Conjugate.class,
          MoreauEnvelope.class,
          SquaredDistanceToSet.class,
          // transform
          Diagonal.class,
          Difference.class,
          Haar.class,
          // schedule
          ConstantSchedule.class,
          Harmonic.class,
          Power.class,
          PaperAveraging.class,
          Formula.class,
          PublishedInertia.class,
          NoInertia.class,
          ConstantInertia.class,
          NesterovInertia.class,
          AlternatedInertia.class,
          CappedInertia.class,
          // stop
          IterationLimit.class,
          GradientLimit.class,
          TimeLimit.class,
          InnerGap.class,
          Distance.class,
          Residual.class,
          Discrepancy.class,
          AnyOf.class,
          AllOf.class,
          // steprule
          Backtracking.class,
          BarzilaiBorwein.class,
          MalitskyMishchenko.class,
          // metric
          OuterGap.class,
          HeldOutError.class,
          SupportSize.class,
          Psnr.class);

  private BuiltIn() {}

  /** Returns the components in the package of a class. */
  public static List<Class<?>> beside(Class<?> neighbour) {
    return COMPONENTS.stream()
        .filter(type -> type.getPackageName().equals(neighbour.getPackageName()))
        .toList();
  }
}
