package org.simplebilevel.spi.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.simplebilevel.spi.ComponentKind;
import org.simplebilevel.spi.InputException;

/**
 * A kind of data file. {@link DataFiles} finds the file, unpacks it, asks every format how well it
 * matches, refuses values that are not finite, and replaces files safely; a format only decodes and
 * encodes. Every format is built whenever a file is read, so construction must be cheap.
 */
@ComponentKind(name = "format", noun = "file format")
public interface FileFormat {
  /** Returns the usual extensions, in lower case and without the dot. */
  List<String> extensions();

  /**
   * Judges a file by its start. The best match reads it, and the extension breaks a tie. By default
   * the extension alone decides.
   */
  default Match recognize(FileSample sample) {
    return extensions().contains(sample.extension()) ? Match.LIKELY : Match.NO;
  }

  /**
   * Reads a file. The caller takes the request's target and ignored columns out of the result,
   * unless it is marked with {@link Contents#withColumnsChosen}.
   *
   * @throws InputException with the place and the mend; the caller adds the file's name
   */
  Contents read(ReadRequest request) throws IOException;

  /** Returns how many arrays {@link #write} can put in a file. */
  default Capacity capacity() {
    return Capacity.READ_ONLY;
  }

  /** Writes arrays so that they read back bit for bit, and leaves the stream open. */
  default void write(WriteRequest request, OutputStream output) throws IOException {
    throw new UnsupportedOperationException(getClass().getName() + " does not write");
  }

  /** How well a file fits a format, from worst to best. */
  enum Match {
    /** It is something else. */
    NO,
    /** Nothing speaks against it, as for any text and a table. */
    POSSIBLE,
    /** It has the format's extension or look. */
    LIKELY,
    /** It has the format's signature. */
    CERTAIN
  }

  /** What a format can write. */
  enum Capacity {
    READ_ONLY,
    ONE_ARRAY,
    NAMED_ARRAYS
  }
}
