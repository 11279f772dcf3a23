package org.simplebilevel.problems.files.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.simplebilevel.problems.files.internal.binary.Container;
import org.simplebilevel.problems.files.internal.refusal.LimitedStream;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;

/** The members of a .npz file. */
public final class NpzArchive {
  /** SciPy's layout has no name for its matrix, and ignores this extra member. */
  private static final String SPARSE_NAME = "matrix_name";

  private static final String SUFFIX = ".npy";
  private static final Set<String> SPARSE_PARTS =
      Set.of(
          "format",
          "shape",
          "data",
          "indices",
          "indptr",
          "row",
          "col",
          "coords",
          "offsets",
          "_is_array",
          SPARSE_NAME);

  private final ZipFile zip;
  private final Map<String, ZipEntry> members = new LinkedHashMap<>();

  private NpzArchive(ZipFile zip) {
    this.zip = zip;
    try {
      zip.stream()
          .filter(entry -> entry.getName().endsWith(SUFFIX))
          .forEach(
              entry ->
                  members.put(
                      entry.getName().substring(0, entry.getName().length() - SUFFIX.length()),
                      entry));
    } catch (IllegalArgumentException e) {
      throw Limits.damaged("a member's name is garbled");
    }
  }

  public static Contents read(ReadRequest request) throws IOException {
    try (ZipFile zip = new ZipFile(request.source().file().toFile())) {
      return new NpzArchive(zip).choose(request);
    }
  }

  /** Keeps the first sparse matrix sparse, where {@code scipy.sparse.load_npz} finds it. */
  public static void write(Map<String, Matrix> arrays, OutputStream output) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(output);
    boolean layoutIsFree = Collections.disjoint(arrays.keySet(), SPARSE_PARTS);
    for (Map.Entry<String, Matrix> array : arrays.entrySet()) {
      if (layoutIsFree && array.getValue() instanceof SparseMatrix sparse) {
        layoutIsFree = false;
        NpyArray.write("csr", begin(zip, "format"));
        NpyArray.write(array.getKey(), begin(zip, SPARSE_NAME));
        NpyArray.write(new int[] {sparse.rows(), sparse.columns()}, begin(zip, "shape"));
        NpyArray.write(sparse.rowStarts(), begin(zip, "indptr"));
        NpyArray.write(sparse.columnIndices(), begin(zip, "indices"));
        NpyArray.write(
            new DenseMatrix(sparse.values().length, 1, sparse.values()), begin(zip, "data"));
      } else {
        NpyArray.write(array.getValue(), begin(zip, array.getKey()));
      }
    }
    zip.finish();
  }

  private static OutputStream begin(ZipOutputStream zip, String name) throws IOException {
    ZipEntry entry = new ZipEntry(name + SUFFIX);
    // A fixed date makes equal arrays equal files.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.setLevel(1);
    zip.putNextEntry(entry);
    return zip;
  }

  boolean has(String name) {
    return members.containsKey(name);
  }

  /** Reads all of a member, and checks its checksum. */
  <T> T load(String name, Part<T> part) throws IOException {
    ZipEntry entry = entry(name);
    if (entry.getSize() > Limits.MOST_UNPACKED_BYTES) {
      throw new InputException(
          "it unpacks to more than the limit of "
              + Limits.MOST_UNPACKED_BYTES
              + " bytes; use a smaller array");
    }
    try (CheckedInputStream stream =
        new CheckedInputStream(
            new LimitedStream(zip.getInputStream(entry), Limits.MOST_UNPACKED_BYTES),
            new CRC32())) {
      T result = part.from(new NpyArray(stream, entry.getSize()));
      if (stream.getChecksum().getValue() != entry.getCrc()) {
        throw Limits.damaged("the checksum of " + Messages.quote(name) + " is wrong");
      }
      return result;
    }
  }

  <T> T peek(String name, Part<T> part) throws IOException {
    ZipEntry entry = entry(name);
    try (InputStream stream = zip.getInputStream(entry)) {
      return part.from(new NpyArray(stream, entry.getSize()));
    }
  }

  private ZipEntry entry(String name) {
    ZipEntry entry = members.get(name);
    if (entry == null) {
      throw Limits.damaged("its sparse matrix lacks the member " + name);
    }
    return entry;
  }

  private Contents choose(ReadRequest request) throws IOException {
    Container container = new Container(request);
    String layout =
        has("format") && has("shape") && has("data") ? peek("format", NpyArray::word) : "";
    Optional<String> sparseName =
        layout.isEmpty()
            ? Optional.empty()
            : Optional.of(has(SPARSE_NAME) ? peek(SPARSE_NAME, NpyArray::word) : "matrix");
    long[] shape =
        sparseName.isEmpty()
            ? new long[0]
            : Arrays.stream(load("shape", NpyArray::flat)).mapToLong(size -> (long) size).toArray();
    sparseName.ifPresent(name -> container.addNumbers(name, shape));
    for (String name : members.keySet()) {
      if (sparseName.isEmpty() || !SPARSE_PARTS.contains(name)) {
        NpyArray header = peek(name, array -> array);
        header
            .complaint()
            .ifPresentOrElse(
                text -> container.addOther(name, text),
                () -> container.addNumbers(name, header.shape()));
      }
    }
    return container.read(
        name ->
            sparseName.equals(Optional.of(name))
                ? new ScipySparse(this, shape).read(layout)
                : load(name, NpyArray::matrix));
  }

  interface Part<T> {
    T from(NpyArray array) throws IOException;
  }
}
