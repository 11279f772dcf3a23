package org.simplebilevel.problems.files.internal.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.simplebilevel.spi.InputException;

/** The binary encodings of a real number. */
public enum ElementType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8),
  /** The 80 bits of an x86 long double, padded to 16 bytes. */
  EXTENDED(16);

  private static final int EXTENDED_BIAS = 16383;

  private final int bytes;

  ElementType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Takes the next number from a buffer, rounded to the nearest double. */
  double take(ByteBuffer buffer) {
    return switch (this) {
      case INT8 -> buffer.get();
      case UINT8 -> buffer.get() & 0xff;
      case INT16 -> buffer.getShort();
      case UINT16 -> buffer.getChar();
      case INT32 -> buffer.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
      case INT64 -> (double) buffer.getLong();
      case UINT64 -> unsigned(buffer.getLong());
      case FLOAT16 -> half(buffer.getChar());
      case FLOAT32 -> buffer.getFloat();
      case FLOAT64 -> buffer.getDouble();
      case EXTENDED -> extended(buffer);
    };
  }

  private static double unsigned(long bits) {
    // The lowest bit is kept because it can break a tie in rounding.
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size;
    if (exponent == 0x1f) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size =
          Math.scalb(
              (double) (exponent == 0 ? fraction : fraction | 0x400), Math.max(exponent, 1) - 25);
    }
    return bits >= 0x8000 ? -size : size;
  }

  private static double extended(ByteBuffer buffer) {
    long significand = buffer.getLong();
    long high = buffer.getLong();
    int exponent = (int) high & 0x7fff;
    // ARM and POWER store other 128-bit formats under the same name, with the exponent on top.
    boolean exponentOnTop = Math.abs(((high >>> 48) & 0x7fff) - EXTENDED_BIAS) < 1100;
    boolean valid = significand < 0 || (exponent == 0 && significand == 0 && !exponentOnTop);
    if (!valid || buffer.order() == ByteOrder.BIG_ENDIAN) {
      throw new InputException("its long doubles are not those of x86; save it with astype(float)");
    }
    double size =
        exponent == 0x7fff && significand != Long.MIN_VALUE
            ? Double.NaN
            : Math.scalb(unsigned(significand), exponent - EXTENDED_BIAS - 63);
    return (high & 0x8000) == 0 ? size : -size;
  }
}
