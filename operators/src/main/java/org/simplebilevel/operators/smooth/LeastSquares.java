package org.simplebilevel.operators.smooth;

import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.linear.internal.Residuals;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.Quadratic;

/** {@code ‖Ax - b‖²/2}. */
@Component(name = "least-squares", summary = "‖Ax - b‖²/2", defaultFor = Component.Role.LOSS)
public final class LeastSquares extends ProductLoss implements Quadratic {
  private final Residuals withoutTargets;
  private final Observations data;
  private volatile boolean searched;
  private volatile @Nullable SmoothFunction compact;
  private volatile boolean usedCompactGradient;

  /** Fits the given data. */
  @Inject
  public LeastSquares(Observations data) {
    super(data.operator(), new Residuals(data.targets()));
    withoutTargets = new Residuals(new double[data.operator().rows()]);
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
}
