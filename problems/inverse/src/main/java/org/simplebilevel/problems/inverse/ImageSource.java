package org.simplebilevel.problems.inverse;

import java.nio.file.Path;
import java.util.Optional;
import org.simplebilevel.spi.Require;

/** The image that a problem starts from: a file's, or else simple shapes. */
final class ImageSource {
  private final Optional<Path> file;
  private final Optional<Integer> size;
  private final int side;

  /**
   * Takes the parameters {@code image} and {@code size}, and the side of the shapes without a size.
   */
  ImageSource(Optional<Path> file, Optional<Integer> size, int usualSide) {
    this.file = file;
    this.size = size;
    this.side = size.orElse(usualSide);
    Require.that(
        side >= 1 && side <= GreyImage.LONGEST_SIDE,
        "size",
        side,
        "from 1 to " + GreyImage.LONGEST_SIDE);
  }

  GreyImage load() {
    return file.map(path -> ImageFile.read(path).shrunkTo(size.orElse(Integer.MAX_VALUE)))
        .orElseGet(() -> GreyImage.shapes(side));
  }
}
