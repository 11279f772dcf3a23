package org.simplebilevel.problems.files.internal.matlab;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.problems.files.internal.binary.BinaryInput;
import org.simplebilevel.problems.files.internal.binary.Container;
import org.simplebilevel.problems.files.internal.binary.ElementType;
import org.simplebilevel.problems.files.internal.binary.Shapes;
import org.simplebilevel.problems.files.internal.refusal.LimitedStream;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.ByteSource;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;

/** Reads MAT-files of versions 5 to 7 in two passes: one lists the arrays, one loads the chosen. */
public final class Mat5Reader {
  static final int SPARSE_CLASS = 5;
  static final int DOUBLE_CLASS = 6;

  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int TEXT_CLASS = 4;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int OPAQUE_CLASS = 17;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int LOGICAL_FLAG = 0x200;
  private static final int HEADER_BYTES = 128;
  private static final int BUFFER = 1 << 14;

  private final Container listing;
  private final Optional<String> wanted;
  private @Nullable Matrix found;
  private boolean justLoaded;

  private Mat5Reader(Container listing, Optional<String> wanted) {
    this.listing = listing;
    this.wanted = wanted;
  }

  public static Contents read(ReadRequest request) throws IOException {
    Container container = new Container(request);
    new Mat5Reader(container, Optional.empty()).walk(request.source());
    return container.read(
        name -> {
          Mat5Reader loader = new Mat5Reader(new Container(request), Optional.of(name));
          loader.walk(request.source());
          return Optional.ofNullable(loader.found).orElseThrow(Limits::changed);
        });
  }

  private void walk(ByteSource source) throws IOException {
    try (InputStream stream = new BufferedInputStream(source.open(), BUFFER)) {
      ByteOrder order = Mat5Element.orderOf(stream.readNBytes(HEADER_BYTES));
      BinaryInput file = new BinaryInput(stream, order, source.sizeAtMost() - HEADER_BYTES);
      for (Optional<Mat5Element> next = Mat5Element.tryNext(file);
          next.isPresent();
          next = Mat5Element.tryNext(file)) {
        if (next.get().type() == Mat5Element.COMPRESSED) {
          unpack(next.get().data());
        } else {
          array(next.get(), "", 0);
        }
        next.get().leave();
      }
    }
  }

  private void unpack(BinaryInput packed) throws IOException {
    long bound = packed.remaining() * Limits.DEFLATE_MOST_RATIO;
    try (InputStream stream =
        new BufferedInputStream(
            new LimitedStream(
                new InflaterInputStream(new BufferedInputStream(packed, BUFFER)),
                Limits.MOST_UNPACKED_BYTES),
            BUFFER)) {
      justLoaded = false;
      array(Mat5Element.next(new BinaryInput(stream, packed.order(), bound)), "", 0);
      if (justLoaded) {
        BinaryInput.drain(stream);
      }
    }
  }

  /** Visits an array. Only one at the top has a name of its own. */
  private void array(Mat5Element element, String path, int depth) throws IOException {
    MatRefusals.checkNesting(depth);
    if (element.type() != Mat5Element.ARRAY) {
      throw Limits.damaged(
          "an element of type " + element.type() + " stands where an array belongs");
    }
    BinaryInput body = element.data();
    if (body.remaining() == 0) {
      listing.addOther(path, "empty; save numbers in it");
      return;
    }
    ByteBuffer flagBytes = Mat5Element.next(body).bytes();
    int flags = flagBytes.remaining() < 4 ? 0 : flagBytes.getInt();
    int kind = flags & 0xff;
    long[] shape =
        kind == OPAQUE_CLASS
            ? new long[0]
            : Arrays.stream(Mat5Element.next(body).indices()).asLongStream().toArray();
    String own = new String(Mat5Element.next(body).bytes().array(), StandardCharsets.UTF_8);
    String name = depth == 0 ? own : path;
    // MATLAB keeps the insides of its objects in an array without a name.
    if (name.isEmpty() || !wanted.orElse(name).startsWith(name)) {
      return;
    }
    if (kind == CELL_CLASS || kind == STRUCT_CLASS) {
      children(body, name, kind == STRUCT_CLASS, shape, depth);
    } else if (kind < SPARSE_CLASS || kind > LAST_NUMERIC_CLASS) {
      listing.addOther(name, kind == TEXT_CLASS ? MatRefusals.TEXT : MatRefusals.OBJECT);
    } else if (wanted.equals(Optional.of(name))) {
      if ((flags & COMPLEX_FLAG) != 0) {
        throw Messages.complex();
      }
      long[] plane = Shapes.plane(shape);
      found =
          kind == SPARSE_CLASS
              ? sparse(body, plane, (flags & LOGICAL_FLAG) != 0)
              : dense(body, plane);
      justLoaded = true;
    } else {
      listing.addNumbers(name, shape);
    }
  }

  private void children(BinaryInput body, String name, boolean struct, long[] shape, int depth)
      throws IOException {
    List<String> fields = struct ? fieldNames(body) : List.of("");
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (count * fields.size() > Limits.MOST_ARRAYS / 10.0) {
      listing.addOther(name, "made of too many cells or fields to list; join them with cell2mat");
      return;
    }
    for (int k = 1; k <= count && !fields.isEmpty(); k++) {
      String place = !struct ? "{" + k + "}" : count == 1 ? "." : "(" + k + ").";
      for (String field : fields) {
        Mat5Element child = Mat5Element.next(body);
        array(child, name + place + field, depth + 1);
        child.leave();
      }
    }
  }

  private static List<String> fieldNames(BinaryInput body) throws IOException {
    int[] length = Mat5Element.next(body).indices();
    byte[] names = Mat5Element.next(body).bytes().array();
    if (length.length != 1
        || (names.length > 0 && (length[0] < 1 || names.length % length[0] != 0))) {
      throw Limits.damaged("the field names of a struct are garbled");
    }
    List<String> fields = new ArrayList<>();
    for (int start = 0; start < names.length; start += length[0]) {
      fields.add(new String(names, start, length[0], StandardCharsets.UTF_8).split("\0", 2)[0]);
    }
    return fields;
  }

  private static Matrix dense(BinaryInput body, long[] plane) throws IOException {
    Mat5Element values = Mat5Element.next(body);
    if (values.count() != (double) plane[0] * plane[1]) {
      throw Limits.damaged(
          "it has " + values.count() + " numbers for the shape " + Shapes.describe(plane));
    }
    return values.data().matrix(values.numberType(), plane[0], plane[1], true);
  }

  private static Matrix sparse(BinaryInput body, long[] plane, boolean logical) throws IOException {
    Limits.requireSparse(plane[0], plane[1], 0);
    int[] rows = Mat5Element.next(body).indices();
    int[] starts = Mat5Element.next(body).indices();
    int count = Shapes.checkStarts(starts, plane[1], rows.length);
    double[] values = {};
    if (count > 0) {
      Mat5Element stored = Mat5Element.next(body);
      // MATLAB tags the bytes of a logical sparse matrix as doubles.
      boolean bytes =
          logical && stored.data().remaining() < 8L * count && stored.type() == Mat5Element.DOUBLE;
      values = stored.data().doubles(bytes ? ElementType.UINT8 : stored.numberType(), count);
    }
    return Shapes.compressed(plane[0], plane[1], true, starts, rows, values);
  }
}
