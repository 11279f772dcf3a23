package org.simplebilevel.experiments.internal.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A grey picture. */
public record Image(String title, BufferedImage pixels) implements Panel {
  private static final int WHITE = 255;

  /** Shades values, stored row by row, from black to white. */
  public static Image of(String title, double[] values, int width, double black, double white) {
    BufferedImage pixels =
        new BufferedImage(width, values.length / width, BufferedImage.TYPE_BYTE_GRAY);
    for (int i = 0; i < values.length; i++) {
      double shade = Math.max(0, Math.min(1, (values[i] - black) / (white - black)));
      pixels.getRaster().setSample(i % width, i / width, 0, (int) Math.round(WHITE * shade));
    }
    return new Image(title, pixels);
  }

  /** Returns the picture as a PNG inside a URL. */
  public String dataUrl() {
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(png());
  }

  /** Returns the bytes of a PNG file. */
  public byte[] png() {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(pixels, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return png.toByteArray();
  }
}
