package org.simplebilevel.problems.files;

import java.util.List;
import java.util.Map;
import org.simplebilevel.problems.files.internal.service.FileService;
import org.simplebilevel.spi.Plugin;
import org.simplebilevel.spi.io.DataFiles;

/** Offers the built-in file formats, the reader of MPS models and the {@link DataFiles} service. */
public final class FilesPlugin implements Plugin {
  @Override
  public List<Class<?>> components() {
    return List.of(
        TableFormat.class,
        MatrixMarketFormat.class,
        LibsvmFormat.class,
        MatFormat.class,
        NpyFormat.class,
        NpzFormat.class,
        WorkbookFormat.class,
        MpsModel.class);
  }

  @Override
  public Map<Class<?>, Class<?>> services() {
    return Map.of(DataFiles.class, FileService.class);
  }
}
