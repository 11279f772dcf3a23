package org.simplebilevel.spark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.spark.sample.SamplePlugin;
import org.simplebilevel.spi.Plugin;
import org.simplebilevel.spi.Vectors;

/** Data and a plugin jar for the tests. */
final class Fixtures {
  private Fixtures() {}

  /** Returns rows of eighths, whose last column is the sum of the first two. */
  static double[][] collinear(long seed, int rows, int columns) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] a = new double[rows][];
    for (int i = 0; i < rows; i++) {
      a[i] = random.ints(columns, -16, 17).mapToDouble(k -> k / 8.0).toArray();
      a[i][columns - 1] = a[i][0] + a[i][1];
    }
    return a;
  }

  static double[] noisyTargets(double[][] a) {
    SplittableRandom random = new SplittableRandom(1);
    return Arrays.stream(a)
        .mapToDouble(row -> row[0] - row[2] / 2 + random.nextInt(-24, 25) / 8.0)
        .toArray();
  }

  /** Returns a table with the header {@code x1,...,y}. */
  static String csv(double[][] a, double[] b) {
    StringBuilder text = new StringBuilder();
    IntStream.rangeClosed(1, a[0].length).forEach(j -> text.append('x').append(j).append(','));
    text.append("y\n");
    for (int i = 0; i < a.length; i++) {
      Arrays.stream(a[i]).forEach(value -> text.append(value).append(','));
      text.append(b[i]).append('\n');
    }
    return text.toString();
  }

  static double relativeDistance(double[] x, double[] expected) {
    return Vectors.distance(x, expected) / Vectors.norm(expected);
  }

  static Path pluginJar(Path folder) throws IOException {
    Path jar = folder.resolve("sample.jar");
    Path classes = Path.of("target", "test-classes");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files =
            Files.list(classes.resolve(SamplePlugin.class.getPackageName().replace('.', '/')))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      out.write(SamplePlugin.class.getName().getBytes(StandardCharsets.UTF_8));
      for (Path file : files.toList()) {
        out.putNextEntry(new JarEntry(classes.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, out);
      }
    }
    return jar;
  }
}
