package org.simplebilevel.operators.rule;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.MirrorStep;

/** The mirror step of a sum over blocks. A block that has none takes a proximal gradient step. */
final class BlockMirror implements MirrorStep {
  private final Blocks<ProxOperator> blocks;
  private final List<MirrorStep> parts;

  private BlockMirror(Blocks<ProxOperator> blocks) {
    this.blocks = blocks;
    parts =
        blocks.functions().stream()
            .map(g -> g.ability(MirrorStep.class).orElseGet(() -> new Euclidean(g)))
            .toList();
  }

  /** Returns the step, if any block has a divergence of its own. */
  static Optional<MirrorStep> of(Blocks<ProxOperator> blocks) {
    return blocks.functions().stream().anyMatch(g -> g.ability(MirrorStep.class).isPresent())
        ? Optional.of(new BlockMirror(blocks))
        : Optional.empty();
  }

  @Override
  public void mirrorStep(double[] x, double[] direction, double step, double[] result) {
    for (int k = 0; k < blocks.count(); k++) {
      double[] moved = blocks.readIntoOutput(k, x);
      parts.get(k).mirrorStep(moved, blocks.read(k, direction), step, moved);
      blocks.write(k, result);
    }
  }

  @Override
  public double divergence(double[] z, double[] x) {
    double sum = 0;
    for (int k = 0; k < blocks.count(); k++) {
      sum += parts.get(k).divergence(blocks.read(k, z), blocks.readIntoOutput(k, x));
    }
    return sum;
  }

  @Override
  public void center(double[] result) {
    for (int k = 0; k < blocks.count(); k++) {
      parts.get(k).center(blocks.output(k));
      blocks.write(k, result);
    }
  }

  @Override
  public double modulus() {
    return parts.stream().mapToDouble(MirrorStep::modulus).min().orElseThrow();
  }

  private record Euclidean(ProxOperator g) implements MirrorStep {
    @Override
    public void mirrorStep(double[] x, double[] direction, double step, double[] result) {
      g.prox(Rule.add(x, -step, direction, result), step, result);
    }

    @Override
    public double divergence(double[] z, double[] x) {
      return Math.pow(Vectors.distance(z, x), 2) / 2;
    }

    @Override
    public void center(double[] result) {
      Arrays.fill(result, 0);
      g.prox(result, 1, result);
    }

    @Override
    public double modulus() {
      return 1;
    }
  }
}
