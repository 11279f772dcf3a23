package org.simplebilevel.spark;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.inject.Module;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.InputException;

/** The driver's plugin jars, from which each executor builds an engine of its own, once. */
final class ShippedEngine implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Map<String, Engine> BUILT = new ConcurrentHashMap<>();

  private final String[] names;
  private final Broadcast<byte[][]> jars;
  private final String digest;

  ShippedEngine(JavaSparkContext context, Engine engine) {
    List<Path> paths = engine.catalog().pluginJars();
    names = new String[paths.size()];
    byte[][] contents = new byte[paths.size()][];
    Hasher hasher = Hashing.sha256().newHasher();
    for (int k = 0; k < contents.length; k++) {
      names[k] = String.valueOf(paths.get(k).getFileName());
      try {
        contents[k] = Files.readAllBytes(paths.get(k));
      } catch (IOException e) {
        throw new InputException("cannot send " + paths.get(k) + " to the executors: " + e, e);
      }
      hasher.putUnencodedChars(names[k]).putInt(contents[k].length).putBytes(contents[k]);
    }
    jars = context.broadcast(contents);
    digest = hasher.hash().toString();
  }

  /** Returns this executor's engine. Its runs take one thread, since each task has one core. */
  Engine get() {
    return BUILT.computeIfAbsent(SparkFiles.getRootDirectory() + digest, key -> build());
  }

  private Engine build() {
    Engine.Builder builder =
        Engine.builder().threads(1).classLoader(Thread.currentThread().getContextClassLoader());
    try {
      for (int k = 0; k < names.length; k++) {
        Path folder = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "plugin");
        Path jar = Files.write(folder.resolve(names[k]), jars.value()[k]);
        requireNoGuiceModule(jar);
        builder.plugins(jar);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return builder.build();
  }

  /** Under a renamed Guice, a plugin's module would be passed over without a word. */
  private static void requireNoGuiceModule(Path jar) throws IOException {
    if (!Module.class.getName().startsWith("org.simplebilevel")) {
      return;
    }
    try (ZipFile file = new ZipFile(jar.toFile())) {
      if (file.stream()
          .anyMatch(entry -> entry.getName().matches("META-INF/services/.*inject.Module"))) {
        throw new InputException(
            jar.getFileName()
                + " offers a Guice module, which cannot load on a cluster, where Guice is renamed; offer its services through Plugin.services(), or use a local master");
      }
    } catch (ZipException e) {
      // The driver has already reported that this jar is not loaded.
    }
  }
}
