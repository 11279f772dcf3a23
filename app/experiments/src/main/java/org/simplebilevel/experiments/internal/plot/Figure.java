package org.simplebilevel.experiments.internal.plot;

import java.util.List;

/**
 * Panels in rows, under one legend.
 *
 * @param name that of its file
 */
public record Figure(String name, List<Panel> panels) {
  /** Returns the figure as SVG. */
  public String toSvg() {
    FigureLayout layout = new FigureLayout(panels);
    SvgCanvas canvas = new SvgCanvas(layout.width(), layout.height());
    layout.draw(canvas);
    return canvas.finish();
  }

  /** Returns the figure as a PDF of one page. */
  public byte[] toPdf() {
    FigureLayout layout = new FigureLayout(panels);
    return PdfCanvas.render(layout.width(), layout.height(), layout::draw);
  }
}
