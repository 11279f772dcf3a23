package org.simplebilevel.problems.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.simplebilevel.problems.files.internal.numpy.NpyArray;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.FileFormat;
import org.simplebilevel.spi.io.FileSample;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.WriteRequest;

/** One array, as {@code numpy.save} writes it. */
@Component(
    name = "npy",
    summary = "NumPy (.npy)",
    details = "Every real dtype, in either order and byte order. Nothing is ever unpickled.")
public final class NpyFormat implements FileFormat {
  @Override
  public List<String> extensions() {
    return List.of("npy");
  }

  @Override
  public Match recognize(FileSample sample) {
    return sample.has(0, NpyArray.MAGIC) ? Match.CERTAIN : Match.NO;
  }

  @Override
  public Contents read(ReadRequest request) throws IOException {
    try (InputStream stream = request.source().open()) {
      return Contents.of(new NpyArray(stream, request.source().sizeAtMost()).matrix());
    }
  }

  @Override
  public Capacity capacity() {
    return Capacity.ONE_ARRAY;
  }

  @Override
  public void write(WriteRequest request, OutputStream output) throws IOException {
    NpyArray.write(request.first(), output);
  }
}
