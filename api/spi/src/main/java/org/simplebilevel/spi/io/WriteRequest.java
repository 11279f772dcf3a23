package org.simplebilevel.spi.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.simplebilevel.spi.Matrix;

/** What a {@link FileFormat} is asked to write. A vector is a dense matrix with one column. */
public final class WriteRequest {
  private final String extension;
  private final Map<String, Matrix> arrays;
  private final List<String> rowNames;

  /** Asks for arrays to be written in their map's order. */
  public WriteRequest(String extension, Map<String, Matrix> arrays) {
    this(extension, arrays, List.of());
  }

  private WriteRequest(String extension, Map<String, Matrix> arrays, List<String> rowNames) {
    if (arrays.isEmpty()) {
      throw new IllegalArgumentException("there is no array to write");
    }
    this.extension = extension;
    this.arrays = Collections.unmodifiableMap(new LinkedHashMap<>(arrays));
    this.rowNames = List.copyOf(rowNames);
  }

  /** Returns this request with a name for each entry of its only vector, or with none. */
  public WriteRequest withRowNames(List<String> names) {
    if (!names.isEmpty() && (names.size() != first().rows() || first().columns() != 1)) {
      throw new IllegalArgumentException(
          names.size() + " names for a " + first().rows() + " by " + first().columns() + " array");
    }
    return new WriteRequest(extension, arrays, names);
  }

  /** Returns which of the format's extensions the file has. */
  public String extension() {
    return extension;
  }

  /** Returns the arrays by name: one, unless the format holds named arrays. */
  public Map<String, Matrix> arrays() {
    return arrays;
  }

  /** Returns the first array. */
  public Matrix first() {
    return arrays.values().iterator().next();
  }

  /** Returns a name for each entry of a vector, or an empty list. A format may leave them out. */
  public List<String> rowNames() {
    return rowNames;
  }
}
