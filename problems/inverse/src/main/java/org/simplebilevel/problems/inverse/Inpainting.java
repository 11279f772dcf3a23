package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Optional;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.TotalVariation2d;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.Values;

/** Recovers an image from a random share of its pixels. */
@Component(
    name = "inpainting",
    summary = "an image of which a random share of the pixels is known",
    details = "With least-squares on the known pixels, box(0, 1) and total-variation-2d.",
    examples = "inpainting(size=6, known=0.5)")
public final class Inpainting implements ProblemSource {
  private static final int GENERATED_SIZE = 32;

  private final ImageSource source;
  private final double known;
  private final Noise noise;
  private final Kernels kernels;

  /** Takes the whole image from a file, or else generates one. */
  @Inject
  public Inpainting(
      @Param(
              name = "image",
              orElse = "auto",
              doc = "a PNG image, read as grey; auto draws simple shapes")
          Optional<Path> image,
      @Param(
              name = "size",
              orElse = "auto",
              doc = "the longest side, 1 to 8192; auto is 32 for the shapes, and a file's own size")
          Optional<Integer> size,
      @Param(
              name = "known",
              orElse = "0.5",
              doc = "the share of pixels that are known, in (0, 1]; at least one is")
          double known,
      @Param(name = "noise", orElse = "0", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = "picks the known pixels and the noise") long seed,
      Kernels kernels) {
    this.source = new ImageSource(image, size, GENERATED_SIZE);
    this.known = Draws.share(known);
    this.noise = new Noise(noise, seed);
    this.kernels = kernels;
  }

  @Override
  public BilevelProblem create() {
    GreyImage whole = source.load();
    int pixels = whole.pixels.length;
    return noise
        .fit(new Draws(noise.seed()).selection(pixels, known), whole.pixels, kernels)
        .penalty(new Box(Values.of(0), Values.of(1)))
        .spec(Component.Role.PENALTY, "box(0, 1)")
        .outerProx(new TotalVariation2d(Optional.of(whole.width), 1, true, new Dimension(pixels)))
        .spec(Component.Role.OUTER, "total-variation-2d(width=" + whole.width + ")")
        .imageWidth(whole.width)
        .build();
  }
}
