package org.simplebilevel.spi.io;

import java.nio.charset.StandardCharsets;

/** The start of a file, after unpacking, from which a {@link FileFormat} recognizes it. */
public final class FileSample {
  private final String extension;
  private final byte[] head;

  /** Pairs an extension with a copy of the first bytes. */
  public FileSample(String extension, byte[] head) {
    this.extension = extension;
    this.head = head.clone();
  }

  /** Returns the extension before any {@code .gz}, in lower case and without the dot. */
  public String extension() {
    return extension;
  }

  /** Returns a copy of the first bytes: some thousands, or all of a short file. */
  public byte[] head() {
    return head.clone();
  }

  /** Returns whether a signature, with one character for each byte, stands at an offset. */
  public boolean has(int offset, String signature) {
    int length = signature.length();
    return offset + length <= head.length
        && new String(head, offset, length, StandardCharsets.ISO_8859_1).equals(signature);
  }
}
