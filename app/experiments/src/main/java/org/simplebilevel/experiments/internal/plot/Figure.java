package org.simplebilevel.experiments.internal.plot;

import java.util.List;

/**
 * Panels in rows, under one legend.
 *
 * @param name that of its file
 * @param warning what must not be parted from it; else empty
 */
public record Figure(String name, List<Panel> panels, String warning) {
  /** Describes a figure that needs no warning. */
  public Figure(String name, List<Panel> panels) {
    this(name, panels, "");
  }

  /** Returns the figure as SVG. */
  public String toSvg() {
    FigureLayout layout = new FigureLayout(panels, warning);
    SvgCanvas canvas = new SvgCanvas(layout.width(), layout.height());
    layout.draw(canvas);
    return canvas.finish();
  }

  /** Returns the figure as a PDF of one page. */
  public byte[] toPdf() {
    FigureLayout layout = new FigureLayout(panels, warning);
    return PdfCanvas.render(layout.width(), layout.height(), layout::draw);
  }
}
