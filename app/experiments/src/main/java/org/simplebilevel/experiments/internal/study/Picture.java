package org.simplebilevel.experiments.internal.study;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;

/** A run's last point beside the planted signal and the reference, shrunk to a bounded size. */
public final class Picture {
  public static final String RECOVERED = "recovered";
  public static final String PLANTED = "planted";
  public static final String REFERENCE = "reference";
  private static final int MOST_POINTS = 2048;
  private static final int LONGEST_SIDE = 256;

  private final Fields fields;

  Picture(Fields fields) {
    this.fields = fields;
    long pixels = layer(RECOVERED).map(values -> values.length).orElse(0);
    boolean whole = pixels > 0 && block() > 0 && width() >= 0 && pixels % Math.max(width(), 1) == 0;
    for (String name : fields.texts("layers").keySet()) {
      whole &= layer(name).orElseThrow().length == pixels;
    }
    if (!whole) {
      throw new InputException("its picture is damaged");
    }
  }

  public static Picture of(BilevelProblem problem, double[] point, Yardstick yardstick) {
    int width = problem.imageWidth().orElse(0);
    int longest = width > 0 ? Math.max(width, point.length / width) : point.length;
    int block = (longest - 1) / (width > 0 ? LONGEST_SIDE : MOST_POINTS) + 1;
    Map<String, double[]> layers = new LinkedHashMap<>();
    layers.put(RECOVERED, point);
    problem.planted().ifPresent(signal -> layers.put(PLANTED, signal));
    if (layers.size() == 1) {
      yardstick.point().ifPresent(reference -> layers.put(REFERENCE, reference));
    }
    Map<String, String> encoded = new LinkedHashMap<>();
    layers.forEach(
        (name, values) ->
            encoded.put(
                name, encode(width > 0 ? means(values, width, block) : peaks(values, block))));
    return new Picture(
        new Fields()
            .put("width", (width + block - 1) / block)
            .put("block", block)
            .putTexts("layers", encoded));
  }

  /** Returns the width of an image, or 0 for a signal. */
  public int width() {
    return (int) fields.whole("width");
  }

  /** Returns how many entries along each side one stored value stands for. */
  public int block() {
    return (int) fields.whole("block");
  }

  public Optional<double[]> layer(String name) {
    return Optional.ofNullable(fields.texts("layers").get(name)).map(Picture::decode);
  }

  Fields toFields() {
    return fields;
  }

  /** Keeps each block's largest entry in size, since a mean would hide the spikes of a signal. */
  private static double[] peaks(double[] signal, int block) {
    double[] peaks = new double[(signal.length + block - 1) / block];
    for (int i = 0; i < signal.length; i++) {
      if (Math.abs(signal[i]) > Math.abs(peaks[i / block])) {
        peaks[i / block] = signal[i];
      }
    }
    return peaks;
  }

  /** Shrinks an image to the mean of each square block. */
  public static double[] means(double[] image, int width, int block) {
    int across = (width + block - 1) / block;
    double[] means = new double[across * ((image.length / width + block - 1) / block)];
    int[] counts = new int[means.length];
    for (int i = 0; i < image.length; i++) {
      int at = i / width / block * across + i % width / block;
      means[at] += (image[i] - means[at]) / ++counts[at];
    }
    return means;
  }

  private static String encode(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  private static double[] decode(String text) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text));
      double[] values = new double[bytes.capacity() / Float.BYTES];
      Arrays.setAll(values, i -> bytes.getFloat(i * Float.BYTES));
      return values;
    } catch (IllegalArgumentException e) {
      throw new InputException("its picture is damaged", e);
    }
  }
}
