package org.simplebilevel.experiments;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.simplebilevel.spi.InputException;

/** The formats of figure files. */
public enum FigureFormat {
  /** Scalable Vector Graphics. */
  SVG,
  /** PDF with its font embedded. */
  PDF;

  /**
   * Reads names such as {@code svg}; {@code none} stands for no format.
   *
   * @throws InputException if a name is unknown
   */
  public static Set<FigureFormat> parse(List<String> names) {
    Set<FigureFormat> formats = new TreeSet<>();
    for (String name : names) {
      switch (name.strip().toLowerCase(Locale.ROOT)) {
        case "svg" -> formats.add(SVG);
        case "pdf" -> formats.add(PDF);
        case "none" -> {}
        default ->
            throw new InputException("a figure format is svg, pdf or none, not '" + name + "'");
      }
    }
    return formats;
  }
}
