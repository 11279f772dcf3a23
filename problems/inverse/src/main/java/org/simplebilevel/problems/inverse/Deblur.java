package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Optional;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Values;

/** Recovers an image from a Gaussian blur of it with noise. A is never stored. */
@Component(
    name = "deblur",
    summary = "an image under a Gaussian blur, matrix-free",
    details =
        "Blurs a sharp image, adds noise, and asks for it back, with least-squares, box(0, 1) and"
            + " squared-norm. The exact fit of noisy data is itself noisy: stop by discrepancy.",
    examples = "deblur(size=8, blur=1)")
public final class Deblur implements ProblemSource {
  private static final int GENERATED_SIZE = 64;
  private static final double WIDEST_BLUR = 1000;

  private final ImageSource source;
  private final double blur;
  private final Noise noise;

  /** Takes the sharp image from a file, or else generates one. */
  @Inject
  public Deblur(
      @Param(
              name = "image",
              orElse = "auto",
              doc = "a sharp PNG image, read as grey; auto draws simple shapes")
          Optional<Path> image,
      @Param(
              name = "size",
              orElse = "auto",
              doc = "the longest side in pixels; auto is 64 for the shapes, and a file's own size")
          Optional<Integer> size,
      @Param(
              name = "blur",
              orElse = "2",
              doc = "the standard deviation of the blur in pixels, above 0")
          double blur,
      @Param(name = "noise", orElse = "0.01", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = Noise.SEED) long seed) {
    this.source = new ImageSource(image, size, GENERATED_SIZE);
    this.blur =
        Require.that(blur > 0 && blur <= WIDEST_BLUR, "blur", blur, "above 0 and at most 1000");
    this.noise = new Noise(noise, seed);
  }

  @Override
  public BilevelProblem create() {
    GreyImage sharp = source.load();
    LinearOperator operator = new GaussianBlur(sharp.width, sharp.height, blur);
    double[] blurred = new double[operator.rows()];
    operator.apply(sharp.pixels, blurred);
    return noise
        .fit(operator, blurred)
        .penalty(new Box(Values.of(0), Values.of(1)))
        .spec(Component.Role.PENALTY, "box(0, 1)")
        .outer(new SquaredNorm())
        .spec(Component.Role.OUTER, "squared-norm")
        .planted(sharp.pixels)
        .imageWidth(sharp.width)
        .build();
  }
}
