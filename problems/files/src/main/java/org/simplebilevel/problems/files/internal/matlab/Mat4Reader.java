package org.simplebilevel.problems.files.internal.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.binary.BinaryInput;
import org.simplebilevel.problems.files.internal.binary.Container;
import org.simplebilevel.problems.files.internal.binary.ElementType;
import org.simplebilevel.problems.files.internal.binary.Shapes;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.ByteSource;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;

/** Reads version 4 MAT-files: a sequence of arrays, each after five integers and its name. */
public final class Mat4Reader {
  private static final int HEADER_BYTES = 20;
  private static final int MOST_NAME_BYTES = 256;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;
  private static final List<ElementType> TYPES =
      List.of(
          ElementType.FLOAT64,
          ElementType.FLOAT32,
          ElementType.INT32,
          ElementType.INT16,
          ElementType.UINT16,
          ElementType.UINT8);

  private Mat4Reader() {}

  /** This version has no signature, so the first header must be plausible. */
  public static boolean startsHere(byte[] head) {
    return Header.parse(head)
        .map(header -> HEADER_BYTES + header.nameBytes())
        .filter(end -> end <= head.length && head[end - 1] == 0 && head[HEADER_BYTES] != 0)
        .isPresent();
  }

  public static Contents read(ReadRequest request) throws IOException {
    Container container = new Container(request);
    walk(
        request.source(),
        (name, header, data) -> {
          if (header.kind() == TEXT) {
            container.addOther(name, MatRefusals.TEXT);
          } else {
            container.addNumbers(
                name,
                header.kind() == SPARSE
                    ? sparseShape(header, data)
                    : new long[] {header.rows(), header.columns()});
          }
        });
    return container.read(
        wanted -> {
          List<Matrix> found = new ArrayList<>();
          walk(
              request.source(),
              (name, header, data) -> {
                if (name.equals(wanted)) {
                  found.add(0, matrix(header, data));
                }
              });
          return found.stream().findFirst().orElseThrow(Limits::changed);
        });
  }

  private static void walk(ByteSource source, Visitor visitor) throws IOException {
    try (InputStream stream = source.open()) {
      BinaryInput file = new BinaryInput(stream, ByteOrder.LITTLE_ENDIAN, source.sizeAtMost());
      for (byte[] bytes = file.readNBytes(HEADER_BYTES);
          bytes.length > 0;
          bytes = file.readNBytes(HEADER_BYTES)) {
        Header header =
            Header.parse(bytes)
                .orElseThrow(() -> Limits.damaged("an array's header is garbled or cut off"));
        String name = file.text(header.nameBytes());
        double size =
            (double) header.rows()
                * header.columns()
                * header.type().bytes()
                * (header.complex() ? 2 : 1);
        Limits.requirePresent(
            size, file.remaining(), header.rows() + " by " + header.columns() + " numbers");
        BinaryInput data = new BinaryInput(file, header.order(), (long) size);
        visitor.visit(name, header, data);
        data.skipNBytes(data.remaining());
      }
    }
  }

  /** A sparse matrix is a table of row, column and value, whose last row holds the shape. */
  private static long[] sparseShape(Header header, BinaryInput data) throws IOException {
    if (header.rows() < 1 || header.columns() < 3) {
      throw Limits.damaged("a sparse matrix has no shape");
    }
    long[] shape = new long[2];
    for (int j = 0; j < 2; j++) {
      data.skipNBytes((header.rows() - 1L) * header.type().bytes());
      shape[j] = Shapes.index(data.doubles(header.type(), 1)[0]);
    }
    return shape;
  }

  private static Matrix matrix(Header header, BinaryInput data) throws IOException {
    if (header.complex() || (header.kind() == SPARSE && header.columns() > 3)) {
      throw Messages.complex();
    }
    if (header.kind() != SPARSE) {
      return data.matrix(header.type(), header.rows(), header.columns(), true);
    }
    int[] rows = data.indices(header.type(), header.rows());
    int[] columns = data.indices(header.type(), header.rows());
    double[] values = data.doubles(header.type(), header.rows());
    int count = header.rows() - 1;
    Triplets entries = new Triplets(rows[count], columns[count], count);
    for (int k = 0; k < count; k++) {
      entries.add(rows[k] - 1L, columns[k] - 1L, values[k]);
    }
    return entries.toMatrix();
  }

  private interface Visitor {
    void visit(String name, Header header, BinaryInput data) throws IOException;
  }

  private record Header(
      ByteOrder order,
      ElementType type,
      int kind,
      int rows,
      int columns,
      boolean complex,
      int nameBytes) {
    static Optional<Header> parse(byte[] bytes) {
      if (bytes.length < HEADER_BYTES) {
        return Optional.empty();
      }
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      // The decimal digits of the first integer are the byte order, 0, the type and the kind.
      boolean big = buffer.getInt(0) / 100 == 10;
      buffer.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      int code = buffer.getInt() - (big ? 1000 : 0);
      int rows = buffer.getInt();
      int columns = buffer.getInt();
      int complex = buffer.getInt();
      int nameBytes = buffer.getInt();
      boolean valid =
          code >= 0
              && code / 10 < TYPES.size()
              && code % 10 <= SPARSE
              && rows >= 0
              && columns >= 0
              && (complex == 0 || complex == 1)
              && nameBytes > 0
              && nameBytes <= MOST_NAME_BYTES;
      return valid
          ? Optional.of(
              new Header(
                  buffer.order(),
                  TYPES.get(code / 10),
                  code % 10,
                  rows,
                  columns,
                  complex == 1,
                  nameBytes))
          : Optional.empty();
    }
  }
}
