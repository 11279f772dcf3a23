package org.simplebilevel.problems.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Vectors;

class DeblurTest {
  @TempDir Path folder;

  private static double[] blurred(LinearOperator blur, double[] x) {
    double[] result = new double[x.length];
    blur.apply(x, result);
    return result;
  }

  private static BilevelProblem read(Path file, Optional<Integer> size) {
    return new Deblur(Optional.of(file), size, 1, 0, 0).create();
  }

  private Path save(BufferedImage picture) throws IOException {
    Path file = folder.resolve("picture.png");
    ImageIO.write(picture, "png", file.toFile());
    return file;
  }

  @Test
  void aPointSpreadsIntoAGaussian() {
    double[] point = new double[21 * 31];
    point[10 * 21 + 9] = 1;
    double[] spread = blurred(new GaussianBlur(21, 31, 2), point);
    assertThat(spread[12 * 21 + 8]).isCloseTo(Math.exp(-5 / 8.0) / (8 * Math.PI), within(2e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 9})
  void blurIsSymmetricAndKeepsAConstantEvenIfWiderThanTheImage(double deviation) {
    LinearOperator blur = new GaussianBlur(5, 3, deviation);
    Random random = new Random(1);
    double[] x = random.doubles(15).toArray();
    double[] y = random.doubles(15).toArray();
    assertThat(Vectors.dot(blurred(blur, x), y))
        .isCloseTo(Vectors.dot(x, blurred(blur, y)), within(1e-13));
    Arrays.fill(x, 1);
    assertThat(blurred(blur, x)).containsExactly(x, within(1e-14));
  }

  @Test
  void generatedImageLeavesOnlyTheNoise() {
    BilevelProblem problem = new Deblur(Optional.empty(), Optional.of(20), 2, 0.01, 3).create();
    assertThat(problem.imageWidth()).hasValue(20);
    assertThat(Math.sqrt(2 * problem.innerValue(problem.planted().orElseThrow())))
        .isCloseTo(problem.noiseNorm().orElseThrow(), within(1e-12))
        .isBetween(0.17, 0.23);
  }

  @Test
  void readsGreySamplesAsTheyAreStored() throws IOException {
    BufferedImage deep = new BufferedImage(4, 2, BufferedImage.TYPE_USHORT_GRAY);
    deep.getRaster()
        .setPixels(0, 0, 4, 2, new int[] {0, 13107, 65535, 65535, 13107, 26214, 65535, 65535});
    Path file = save(deep);
    assertThat(read(file, Optional.empty()).planted().orElseThrow())
        .containsExactly(0, 0.2, 1, 1, 0.2, 0.4, 1, 1);
    assertThat(read(file, Optional.of(2)).planted().orElseThrow())
        .containsExactly(new double[] {0.2, 1}, within(1e-15));
  }

  @Test
  void readsColourAsLumaOnWhite() throws IOException {
    BufferedImage colour = new BufferedImage(3, 1, BufferedImage.TYPE_INT_ARGB);
    colour.setRGB(0, 0, 3, 1, new int[] {0xffff0000, 0xff00ff00, 0}, 0, 3);
    assertThat(read(save(colour), Optional.empty()).planted().orElseThrow())
        .containsExactly(0.299, 0.587, 1);
  }

  @Test
  void refusesWhatIsNoWholeImage() throws IOException {
    Path file = save(new BufferedImage(30, 30, BufferedImage.TYPE_INT_RGB));
    byte[] whole = Files.readAllBytes(file);
    for (int length : new int[] {0, 5, 20, 45}) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> read(file, Optional.empty()))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("picture.png", "PNG");
    }
    assertThatThrownBy(() -> read(folder.resolve("absent.png"), Optional.empty()))
        .hasMessageContaining("no such file");
  }
}
