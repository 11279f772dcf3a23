package org.simplebilevel.problems.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.simplebilevel.problems.files.internal.numpy.NpzArchive;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.WriteRequest;

/** Named arrays or a sparse matrix, as {@code numpy.savez} and SciPy's {@code save_npz} write. */
@Component(
    name = "npz",
    summary = "NumPy archives and SciPy sparse matrices (.npz)",
    details = "FILE:name picks an array. Sparse layouts: csr, csc, coo, bsr and dia.")
public final class NpzFormat implements FileFormat {
  private static final int NAME_LENGTH_AT = 26;
  private static final int NAME_AT = 30;

  @Override
  public List<String> extensions() {
    return List.of("npz");
  }

  @Override
  public Match recognize(FileSample sample) {
    if (!sample.has(0, "PK")) {
      return Match.NO;
    }
    byte[] head = sample.head();
    if (head.length > NAME_AT
        && sample.has(2, "\003\004")
        && sample.has(NAME_AT + (head[NAME_LENGTH_AT] & 0xff) - 4, ".npy")) {
      return Match.CERTAIN;
    }
    return sample.extension().equals("npz") ? Match.LIKELY : Match.NO;
  }

  @Override
  public Contents read(ReadRequest request) throws IOException {
    return NpzArchive.read(request);
  }

  @Override
  public Capacity capacity() {
    return Capacity.NAMED_ARRAYS;
  }

  @Override
  public void write(WriteRequest request, OutputStream output) throws IOException {
    NpzArchive.write(request.arrays(), output);
  }
}
