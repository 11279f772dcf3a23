package org.simplebilevel.problems.files.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simplebilevel.problems.files.internal.binary.BinaryInput;
import org.simplebilevel.problems.files.internal.binary.BinaryOutput;
import org.simplebilevel.problems.files.internal.binary.ElementType;
import org.simplebilevel.problems.files.internal.binary.Shapes;
import org.simplebilevel.problems.files.internal.matrix.Matrices;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;

/** One array in NumPy's format: its header, parsed as text, and the stream of its data. */
public final class NpyArray {
  public static final String MAGIC = "\223NUMPY";

  private static final int ALIGNMENT = 64;
  private static final Map<String, ElementType> TYPES =
      Map.ofEntries(
          Map.entry("b1", ElementType.UINT8),
          Map.entry("i1", ElementType.INT8),
          Map.entry("u1", ElementType.UINT8),
          Map.entry("i2", ElementType.INT16),
          Map.entry("u2", ElementType.UINT16),
          Map.entry("i4", ElementType.INT32),
          Map.entry("u4", ElementType.UINT32),
          Map.entry("i8", ElementType.INT64),
          Map.entry("u8", ElementType.UINT64),
          Map.entry("f2", ElementType.FLOAT16),
          Map.entry("f4", ElementType.FLOAT32),
          Map.entry("f8", ElementType.FLOAT64),
          Map.entry("f16", ElementType.EXTENDED));

  private final InputStream stream;
  private final BinaryInput data;
  private final String type;
  private final boolean columnMajor;
  private final long[] shape;

  /** Reads the header from a stream of at most the given size. */
  public NpyArray(InputStream stream, long size) throws IOException {
    this.stream = stream;
    BinaryInput start = new BinaryInput(stream, ByteOrder.LITTLE_ENDIAN, size);
    byte[] magic = start.bytes(8).array();
    if (!new String(magic, StandardCharsets.ISO_8859_1).startsWith(MAGIC)
        || magic[6] < 1
        || magic[6] > 3) {
      throw Limits.damaged("it does not start as versions 1 to 3 of NumPy's format do");
    }
    String header = start.text(magic[6] == 1 ? start.bytes(2).getChar() : start.bytes(4).getInt());
    String descr = field(header, "descr", "(\\[|['\"][^'\"]*)");
    boolean marked = descr.length() > 1 && "<>|=".indexOf(descr.charAt(1)) >= 0;
    type = descr.equals("[") ? "V" : descr.substring(marked ? 2 : 1);
    columnMajor = field(header, "fortran_order", "(True|False)").equals("True");
    String sizes = field(header, "shape", "\\(([0-9L, ]{0,2000})\\)");
    try {
      shape =
          Arrays.stream(sizes.split("[L, ]+"))
              .filter(s -> !s.isEmpty())
              .mapToLong(Long::parseLong)
              .toArray();
    } catch (NumberFormatException e) {
      throw Limits.damaged("its shape is " + Messages.quote(sizes));
    }
    ByteOrder order =
        marked && descr.charAt(1) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    data = new BinaryInput(stream, order, start.remaining());
  }

  long[] shape() {
    return shape.clone();
  }

  /** Says what the array is, completing "it is ...", unless it is real or complex numbers. */
  Optional<String> complaint() {
    if (TYPES.containsKey(type) || type.startsWith("c")) {
      return Optional.empty();
    }
    return Optional.of(
        switch (type.isEmpty() ? '?' : type.charAt(0)) {
          case 'O' ->
              "an array of pickled Python objects, which are never loaded; save numbers with astype(float), and a sparse matrix with scipy.sparse.save_npz";
          case 'U', 'S' -> "text; save numbers with astype(float)";
          case 'V' ->
              "a structured array; convert it with numpy.lib.recfunctions.structured_to_unstructured";
          default -> "of dtype " + Messages.quote(type) + "; save numbers with astype(float)";
        });
  }

  public DenseMatrix matrix() throws IOException {
    ElementType element = element();
    long[] plane = Shapes.plane(shape);
    return finish(data.matrix(element, plane[0], plane[1], columnMajor));
  }

  /** Returns every entry, with the last index changing fastest. */
  double[] flat() throws IOException {
    double[] stored = finish(data.doubles(element(), count()));
    if (!columnMajor || shape.length < 2) {
      return stored;
    }
    double[] ordered = new double[stored.length];
    for (int k = 0; k < stored.length; k++) {
      long rest = k;
      long position = 0;
      for (long size : shape) {
        position = position * size + rest % size;
        rest /= size;
      }
      ordered[(int) position] = stored[k];
    }
    return ordered;
  }

  int[] indices() throws IOException {
    return shape.length > 1
        ? Arrays.stream(flat()).mapToInt(Shapes::index).toArray()
        : finish(data.indices(element(), count()));
  }

  /** Returns the text of a scalar string, or an empty one for any other array. */
  String word() throws IOException {
    if (shape.length > 0 || !type.matches("[US]\\d{1,3}")) {
      return "";
    }
    int bytes = Integer.parseInt(type.substring(1)) * (type.startsWith("U") ? 4 : 1);
    return new String(data.bytes(bytes).array(), StandardCharsets.ISO_8859_1).replace("\0", "");
  }

  /** Writes a matrix with every entry. A dense column has one dimension. */
  public static void write(Matrix matrix, OutputStream stream) throws IOException {
    boolean vector = matrix.columns() == 1;
    BinaryOutput output =
        start(stream, "<f8", matrix.rows() + (vector ? "," : ", " + matrix.columns()));
    double[] row = new double[matrix.columns()];
    for (int i = 0; i < matrix.rows(); i++) {
      Matrices.copyRow(matrix, i, row);
      output.doubles(row, 0, 1);
    }
    output.flush();
  }

  static void write(int[] values, OutputStream stream) throws IOException {
    BinaryOutput output = start(stream, "<i4", values.length + ",");
    output.ints(values);
    output.flush();
  }

  static void write(String word, OutputStream stream) throws IOException {
    start(stream, "|S" + word.length(), "").text(word);
  }

  private static BinaryOutput start(OutputStream stream, String type, String shape)
      throws IOException {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    String padded = header + " ".repeat(Math.floorMod(-11 - header.length(), ALIGNMENT)) + "\n";
    BinaryOutput output = new BinaryOutput(stream);
    output.text(MAGIC + "\1\0" + (char) padded.length() + "\0" + padded);
    return output;
  }

  private ElementType element() {
    ElementType element = TYPES.get(type);
    if (element == null) {
      throw complaint()
          .map(text -> new InputException("it is " + text))
          .orElseGet(Messages::complex);
    }
    return element;
  }

  private long count() {
    return (long) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private <T> T finish(T result) throws IOException {
    if (BinaryInput.drain(stream) > 0) {
      throw new InputException(
          "there is more data than the shape "
              + Shapes.describe(shape)
              + " calls for; save one array to a .npy file, or several with numpy.savez");
    }
    return result;
  }

  private static String field(String header, String key, String value) {
    Matcher matcher = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!matcher.find()) {
      throw Limits.damaged("its header gives no " + key);
    }
    return matcher.group(1);
  }
}
