package org.simplebilevel.experiments.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simplebilevel.spi.InputException;

/** SHA-256 of text, files and folders. A file is read again only if its size or date changed. */
public final class Checksums {
  private final Map<String, String> known = new ConcurrentHashMap<>();

  public static String ofText(String text) {
    return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  public String of(Path path) {
    try {
      if (Files.isDirectory(path)) {
        return ofFolder(path);
      }
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        throw new InputException(
            path + " is a pipe or a device, which cannot be read twice; save it to a file");
      }
      String state = path + " " + Files.size(path) + " " + Files.getLastModifiedTime(path);
      String sum = known.get(state);
      if (sum == null) {
        sum = ofFile(path);
        known.put(state, sum);
      }
      return sum;
    } catch (NoSuchFileException e) {
      throw new InputException("there is no file " + path + "; check the path", e);
    } catch (IOException e) {
      throw new InputException("cannot read " + path + ": " + Disk.cause(e), e);
    }
  }

  private String ofFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return ofText(
          files
              .filter(Files::isRegularFile)
              .sorted()
              .map(file -> folder.relativize(file) + " " + of(file))
              .collect(Collectors.joining("\n")));
    }
  }

  private static String ofFile(Path file) throws IOException {
    MessageDigest digest = sha256();
    try (InputStream bytes = new DigestInputStream(Files.newInputStream(file), digest)) {
      bytes.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
