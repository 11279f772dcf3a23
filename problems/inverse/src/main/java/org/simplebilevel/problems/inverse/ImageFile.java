package org.simplebilevel.problems.inverse;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.simplebilevel.spi.InputException;

/** Reads a picture as brightnesses. Colour becomes luma, and transparent parts become white. */
final class ImageFile {
  /** The decoded picture and its brightnesses, with room to spare for the vectors of a solve. */
  private static final int BYTES_PER_PIXEL = 32;

  private ImageFile() {}

  static GreyImage read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + ": no such file; give the path of a PNG image");
    }
    try (InputStream bytes = Files.newInputStream(file);
        ImageInputStream stream = new MemoryCacheImageInputStream(bytes)) {
      return brightnesses(decode(file, stream));
    } catch (IOException e) {
      throw new InputException(
          file + ": the image cannot be read (" + e.getMessage() + "); save it again as PNG", e);
    }
  }

  private static BufferedImage decode(Path file, ImageInputStream stream) throws IOException {
    Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
    if (!readers.hasNext()) {
      throw new InputException(file + ": not an image in a known format; save it as PNG");
    }
    ImageReader reader = readers.next();
    try {
      reader.setInput(stream, true, true);
      requireRoom(file, reader.getWidth(0), reader.getHeight(0));
      return reader.read(0);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      // The JDK's decoders report some kinds of damage through unchecked exceptions.
      throw new IOException("it is damaged", e);
    } finally {
      reader.dispose();
    }
  }

  private static void requireRoom(Path file, int width, int height) {
    long most =
        Math.min(
            (long) GreyImage.LONGEST_SIDE * GreyImage.LONGEST_SIDE,
            Runtime.getRuntime().maxMemory() / BYTES_PER_PIXEL);
    if ((long) width * height > most) {
      throw new InputException(
          file
              + ": the image has "
              + width
              + " by "
              + height
              + " pixels, and the limit here is "
              + most
              + " in all; crop or shrink it");
    }
  }

  private static GreyImage brightnesses(BufferedImage picture) {
    GreyImage image = new GreyImage(picture.getWidth(), picture.getHeight());
    ColorModel model = picture.getColorModel();
    // getRGB would apply a gamma curve to grey samples, and cut 16 bits down to 8.
    boolean grey = model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
    double white = StrictMath.pow(2, model.getComponentSize(0)) - 1;
    Raster raster = picture.getRaster();
    for (int y = 0; y < image.height; y++) {
      for (int x = 0; x < image.width; x++) {
        int argb = picture.getRGB(x, y);
        double brightness = grey ? raster.getSampleDouble(x, y, 0) / white : luma(argb);
        double opacity = (argb >>> 24) / 255.0;
        image.pixels[y * image.width + x] = opacity * brightness + (1 - opacity);
      }
    }
    return image;
  }

  private static double luma(int rgb) {
    return (299 * ((rgb >> 16) & 255) + 587 * ((rgb >> 8) & 255) + 114 * (rgb & 255)) / 255_000.0;
  }
}
