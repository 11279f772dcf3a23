package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Sized;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f_1(x_1) + f_2(x_2) + ...} over consecutive blocks of x, for functions with a prox. */
@Component(
    name = "separable-sum",
    summary = "f_1(block 1) + f_2(block 2) + ...",
    examples = {
      "separable-sum(nonnegative, elastic-net, sizes=1)",
      "separable-sum(l1, simplex, sizes=1)"
    })
public final class SeparableProx extends Rule implements ProxOperator, SumOfTerms {
  private final Blocks<ProxOperator> blocks;

  /**
   * Gives each block its function.
   *
   * @throws InputException if the sizes do not divide the unknowns among the functions
   */
  @Inject
  public SeparableProx(
      @Param(name = "functions", doc = "a function with a prox for each block")
          List<Sized<ProxOperator>> functions,
      @Param(name = "sizes", doc = Blocks.SIZES) double[] sizes,
      Dimension dimension) {
    blocks = new Blocks<>(functions, sizes, dimension);
    inheritIterative(blocks.functions());
    offer(
        Indicator.class,
        ofAll(blocks.functions(), f -> f.ability(Indicator.class)).map(all -> all.get(0)));
    offer(
        LinearMinimizer.class,
        ofAll(blocks.functions(), f -> f.ability(LinearMinimizer.class)).map(this::product));
    offer(MirrorStep.class, BlockMirror.of(blocks));
    offer(
        CoordinatePenalty.class,
        ofAll(blocks.functions(), f -> f.ability(CoordinatePenalty.class)).map(this::joined));
    offer(
        Separable.class,
        ofAll(blocks.functions(), f -> f.ability(Separable.class))
            .map(
                parts ->
                    (i, x, step) -> parts.get(blocks.owner(i)).prox(blocks.place(i), x, step)));
  }

  @Override
  public double value(double[] x) {
    return blocks.value(x);
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    for (int k = 0; k < blocks.count(); k++) {
      blocks.functions().get(k).prox(blocks.read(k, x), step, blocks.output(k));
      blocks.write(k, result);
    }
  }

  @Override
  public double strongConvexity() {
    return blocks.strongConvexity();
  }

  @Override
  public void describe(Expression x, Terms terms) {
    blocks.describe(x, terms);
  }

  private CoordinatePenalty joined(List<CoordinatePenalty> parts) {
    return new Coefficients(
        i -> parts.get(blocks.owner(i)).lower(blocks.place(i)),
        i -> parts.get(blocks.owner(i)).upper(blocks.place(i)),
        i -> parts.get(blocks.owner(i)).l1(blocks.place(i)),
        i -> parts.get(blocks.owner(i)).l2(blocks.place(i)));
  }

  private LinearMinimizer product(List<LinearMinimizer> sets) {
    return (direction, result) -> {
      for (int k = 0; k < blocks.count(); k++) {
        sets.get(k).minimize(blocks.read(k, direction), blocks.output(k));
        blocks.write(k, result);
      }
    };
  }
}
