package org.simplebilevel.problems.files.internal.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.binary.BinaryInput;
import org.simplebilevel.problems.files.internal.binary.ElementType;
import org.simplebilevel.problems.files.internal.refusal.Limits;

/** The unit of a version 5 MAT-file: a type, a length, and data padded to eight bytes. */
final class Mat5Element {
  static final int INT8 = 1;
  static final int INT32 = 5;
  static final int UINT32 = 6;
  static final int DOUBLE = 9;
  static final int ARRAY = 14;
  static final int COMPRESSED = 15;

  private static final Map<Integer, ElementType> NUMBERS =
      Map.of(
          INT8,
          ElementType.INT8,
          2,
          ElementType.UINT8,
          3,
          ElementType.INT16,
          4,
          ElementType.UINT16,
          INT32,
          ElementType.INT32,
          UINT32,
          ElementType.UINT32,
          7,
          ElementType.FLOAT32,
          DOUBLE,
          ElementType.FLOAT64,
          12,
          ElementType.INT64,
          13,
          ElementType.UINT64);

  private final BinaryInput parent;
  private final int type;
  private final BinaryInput data;
  private final int padding;

  private Mat5Element(BinaryInput parent, int first) throws IOException {
    // Up to four bytes of data share eight bytes with a short form of the tag.
    boolean small = first >>> 16 != 0;
    long length = small ? first >>> 16 : Integer.toUnsignedLong(parent.bytes(4).getInt());
    if (small && length > 4) {
      throw Limits.damaged("an element's tag is garbled");
    }
    this.parent = parent;
    this.type = first & 0xffff;
    this.data = parent.next(length);
    this.padding = type == COMPRESSED ? 0 : (int) (small ? 4 - length : -length & 7);
  }

  /** Opens the next element, if there is one. */
  static Optional<Mat5Element> tryNext(BinaryInput input) throws IOException {
    byte[] tag = input.readNBytes(4);
    if (tag.length % 4 != 0) {
      throw new EOFException();
    }
    return tag.length == 0
        ? Optional.empty()
        : Optional.of(new Mat5Element(input, ByteBuffer.wrap(tag).order(input.order()).getInt()));
  }

  static Mat5Element next(BinaryInput input) throws IOException {
    return tryNext(input).orElseThrow(EOFException::new);
  }

  static ByteOrder orderOf(byte[] header) {
    return header[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  int type() {
    return type;
  }

  BinaryInput data() {
    return data;
  }

  ElementType numberType() {
    ElementType number = NUMBERS.get(type);
    if (number == null) {
      throw Limits.damaged("an element of type " + type + " stands where numbers belong");
    }
    return number;
  }

  long count() {
    return data.remaining() / numberType().bytes();
  }

  int[] indices() throws IOException {
    int[] indices = data.indices(numberType(), count());
    leave();
    return indices;
  }

  ByteBuffer bytes() throws IOException {
    ByteBuffer bytes = data.bytes(data.remaining());
    leave();
    return bytes;
  }

  /** Moves the parent to the next element. Some writers leave out the last padding. */
  void leave() throws IOException {
    data.skipNBytes(data.remaining());
    parent.readNBytes(padding);
  }
}
