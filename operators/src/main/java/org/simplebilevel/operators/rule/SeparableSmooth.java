package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import java.util.OptionalDouble;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Sized;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f_1(x_1) + f_2(x_2) + ...} over consecutive blocks of x, for smooth functions. */
@Component(
    name = "separable-sum",
    summary = "f_1(block 1) + f_2(block 2) + ...",
    examples = {
      "separable-sum(squared-norm, smoothness, sizes=1)",
      "separable-sum(zero, log-sum-exp, sizes=1)"
    })
public final class SeparableSmooth extends Rule implements SmoothFunction, SumOfTerms {
  private final Blocks<SmoothFunction> blocks;

  /**
   * Gives each block its function.
   *
   * @throws InputException if the sizes do not divide the unknowns among the functions
   */
  @Inject
  public SeparableSmooth(
      @Param(name = "functions", doc = "a smooth function for each block")
          List<Sized<SmoothFunction>> functions,
      @Param(name = "sizes", doc = Blocks.SIZES) double[] sizes,
      Dimension dimension) {
    blocks = new Blocks<>(functions, sizes, dimension);
    inheritIterative(blocks.functions());
    offer(
        Quadratic.class,
        ofAll(blocks.functions(), f -> f.ability(Quadratic.class)).map(this::blockDiagonal));
    offer(FiniteSum.class, FiniteSums.aligned(blocks.functions()).map(this::termByTerm));
  }

  @Override
  public double value(double[] x) {
    return blocks.value(x);
  }

  @Override
  public double gradient(double[] x, double[] result) {
    double sum = 0;
    for (int k = 0; k < blocks.count(); k++) {
      sum += blocks.functions().get(k).gradient(blocks.read(k, x), blocks.output(k));
      blocks.write(k, result);
    }
    return sum;
  }

  @Override
  public OptionalDouble lipschitz() {
    return blocks.functions().stream().allMatch(f -> f.lipschitz().isPresent())
        ? blocks.functions().stream().mapToDouble(f -> f.lipschitz().orElseThrow()).max()
        : OptionalDouble.empty();
  }

  @Override
  public double strongConvexity() {
    return blocks.strongConvexity();
  }

  @Override
  public void describe(Expression x, Terms terms) {
    blocks.describe(x, terms);
  }

  private Quadratic blockDiagonal(List<Quadratic> quadratics) {
    return (v, result) -> {
      for (int k = 0; k < blocks.count(); k++) {
        quadratics.get(k).hessianTimes(blocks.read(k, v), blocks.output(k));
        blocks.write(k, result);
      }
    };
  }

  private FiniteSum termByTerm(List<FiniteSum> sums) {
    return FiniteSums.like(
        sums.get(0),
        (batch, x, result) -> {
          for (int k = 0; k < blocks.count(); k++) {
            sums.get(k).gradientOf(batch, blocks.read(k, x), blocks.output(k));
            blocks.write(k, result);
          }
        });
  }
}
