package org.simplebilevel.problems.files.internal.source;

import java.util.Optional;
import org.simplebilevel.spi.io.FileSample;

/** The archives that are unpacked to a temporary file. Gzip is quick enough to do without. */
public enum Packing {
  BZIP2,
  XZ,
  ZIP;

  public static Optional<Packing> of(FileSample sample) {
    if (sample.has(0, "BZh") && (sample.has(4, "1AY&SY") || sample.has(4, "\027rE8P"))) {
      return Optional.of(BZIP2);
    }
    if (sample.has(0, "\3757zXZ")) {
      return Optional.of(XZ);
    }
    boolean zip = sample.has(0, "PK\003\004") || sample.has(0, "PK\005\006");
    return zip && Foreign.describeDocument(sample).isEmpty() ? Optional.of(ZIP) : Optional.empty();
  }
}
