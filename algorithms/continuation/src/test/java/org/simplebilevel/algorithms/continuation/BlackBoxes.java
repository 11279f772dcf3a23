package org.simplebilevel.algorithms.continuation;

import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;

/** Functions as a plugin might bring them: with no ability and no constant. */
final class BlackBoxes {
  private BlackBoxes() {}

  static SmoothFunction smooth(java.util.function.ToDoubleBiFunction<double[], double[]> gradient) {
    return new SmoothFunction() {
      @Override
      public double value(double[] x) {
        return gradient(x, new double[x.length]);
      }

      @Override
      public double gradient(double[] x, double[] result) {
        return gradient.applyAsDouble(x, result);
      }
    };
  }

  static SmoothFunction hide(SmoothFunction function) {
    return smooth(function::gradient);
  }

  static ProxOperator hide(ProxOperator function) {
    return new ProxOperator() {
      @Override
      public double value(double[] x) {
        return function.value(x);
      }

      @Override
      public void prox(double[] x, double step, double[] result) {
        function.prox(x, step, result);
      }
    };
  }
}
