package org.simplebilevel.problems.files.internal.refusal;

import java.util.Locale;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;

/** The bounds on what a file may ask for. */
public final class Limits {
  public static final int MOST_ENTRIES = Integer.MAX_VALUE - 16;
  public static final long MOST_UNPACKED_BYTES = 64L << 30;
  public static final int MOST_LINE_BYTES = 1 << 29;
  public static final int MOST_HEADER_BYTES = 1 << 20;
  public static final int MOST_NESTING = 32;
  public static final int MOST_ARRAYS = 100_000;
  public static final int MOST_CATEGORIES = 10_000;
  public static final long DEFLATE_MOST_RATIO = 1032;

  private Limits() {}

  /** Allocates a dense matrix, unless it cannot fit. */
  public static DenseMatrix dense(long rows, long columns) {
    String what = "a dense " + rows + " by " + columns + " matrix";
    double entries = (double) rows * columns;
    require(
        what,
        Math.min(rows, columns),
        Math.max(entries, (double) Math.max(rows, columns)),
        8 * entries);
    return DenseMatrix.zeros((int) rows, (int) columns);
  }

  /** Refuses a sparse matrix that cannot be assembled, with a vector of each of its sizes. */
  public static void requireSparse(long rows, long columns, long entries) {
    require(
        "a sparse " + rows + " by " + columns + " matrix with " + entries + " entries",
        Math.min(entries, Math.min(rows, columns)),
        (double) Math.max(entries, Math.max(rows, columns)),
        28.0 * entries + 8.0 * rows + 8.0 * columns);
  }

  /** Refuses a header that promises more bytes than its file can hold. */
  public static void requirePresent(double bytes, long available, String what) {
    if (bytes > (double) available) {
      throw cutOff("its header promises " + what + ", more than the file holds");
    }
  }

  public static InputException cutOff(String evidence) {
    return new InputException("it is cut off: " + evidence + "; copy or export it again");
  }

  public static InputException damaged(String evidence) {
    return new InputException("it is damaged: " + evidence + "; copy or export it again");
  }

  public static InputException changed() {
    return new InputException("it changed while it was read; try again once it is complete");
  }

  public static String heapMend() {
    return "the heap is "
        + size((double) Runtime.getRuntime().maxMemory())
        + "; use a smaller matrix, or give Java a larger heap with -Xmx, as in BILEVEL_OPTS=-Xmx16g";
  }

  private static void require(String what, long leastSize, double mostSize, double bytes) {
    if (leastSize < 0) {
      throw damaged("it declares " + what);
    }
    if (mostSize > MOST_ENTRIES) {
      throw new InputException(
          what
              + " is too large: the limit is "
              + MOST_ENTRIES
              + " rows, columns or stored entries; check the sizes in the file");
    }
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw new InputException(what + " needs " + size(bytes) + " of memory, but " + heapMend());
    }
  }

  private static String size(double bytes) {
    return String.format(Locale.ROOT, "%.0f MB", bytes / 1e6);
  }
}
