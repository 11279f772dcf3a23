package org.simplebilevel.operators.smooth;

import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.Quadratic;

/** {@code ‖Ax - b‖²/2}. */
@Component(name = "least-squares", summary = "‖Ax - b‖²/2", defaultFor = Component.Role.LOSS)
public final class LeastSquares extends ProductLoss implements Quadratic {
  private final Squares withoutTargets;
  private final Observations data;
  private volatile boolean searched;
  private volatile @Nullable SmoothFunction compact;
  private volatile boolean usedCompactGradient;

  /** Fits the given data. */
  @Inject
  public LeastSquares(Observations data) {
    super(data.operator(), new Squares(data.targets()));
    withoutTargets = new Squares(new double[data.operator().rows()]);
    this.data = data;
  }

  @Override
  public double value(double[] x) {
    SmoothFunction form = compactForm();
    return form == null ? super.value(x) : form.value(x);
  }

  @Override
  public double gradient(double[] x, double[] result) {
    SmoothFunction form = compactForm();
    if (form == null) {
      return super.gradient(x, result);
    }
    if (!usedCompactGradient) {
      usedCompactGradient = true;
    }
    return form.gradient(x, result);
  }

  @Override
  public <T> Optional<T> ability(Class<T> type) {
    SmoothFunction form = compact;
    return type == NamedKernel.class && form != null && usedCompactGradient
        ? form.ability(type)
        : super.ability(type);
  }

  @Override
  public void hessianTimes(double[] v, double[] result) {
    gradientOf(withoutTargets, v, result);
  }

  private @Nullable SmoothFunction compactForm() {
    if (!searched) {
      compact = LinearOperators.compactLeastSquares(data).orElse(null);
      searched = true;
    }
    return compact;
  }

  private static final class Squares implements ClippedSquares {
    private final double[] targets;

    Squares(double[] targets) {
      this.targets = targets;
    }

    @Override
    public double target(int row) {
      return targets[row];
    }

    @Override
    public double value(int row, double z) {
      double residual = z - targets[row];
      return residual * residual / 2;
    }

    @Override
    public double slope(int row, double z) {
      return z - targets[row];
    }

    @Override
    public boolean isStrictlyConvex() {
      return true;
    }
  }
}
