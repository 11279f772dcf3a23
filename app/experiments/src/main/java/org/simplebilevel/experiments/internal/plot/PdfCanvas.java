package org.simplebilevel.experiments.internal.plot;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Draws as PDF. The font is embedded, as publishers require. */
final class PdfCanvas implements Canvas {
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final float GLYPH_UNITS = 1000;
  private static final int ROUND_JOIN = 1;

  private final PDDocument document;
  private final PDPageContentStream page;
  private final TrueTypeFont glyphs;
  private final PDType0Font font;
  private final double height;

  private interface Drawing {
    void draw() throws IOException;
  }

  private PdfCanvas(
      PDDocument document, PDPageContentStream page, TrueTypeFont glyphs, double height)
      throws IOException {
    this.document = document;
    this.page = page;
    this.glyphs = glyphs;
    this.font = PDType0Font.load(document, glyphs, true);
    this.height = height;
  }

  static byte[] render(double width, double height, Consumer<Canvas> drawing) {
    try (PDDocument document = new PDDocument();
        InputStream bytes = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FONT));
        TrueTypeFont glyphs = new TTFParser().parse(new RandomAccessReadBuffer(bytes))) {
      glyphs.setEnableGsub(false);
      PDPage sheet = new PDPage(new PDRectangle((float) width, (float) height));
      document.addPage(sheet);
      try (PDPageContentStream page = new PDPageContentStream(document, sheet)) {
        page.setLineJoinStyle(ROUND_JOIN);
        drawing.accept(new PdfCanvas(document, page, glyphs, height));
      }
      ByteArrayOutputStream pdf = new ByteArrayOutputStream();
      // Object streams would need PDF 1.6, of which pdfTeX warns.
      document.save(pdf, CompressParameters.NO_COMPRESSION);
      return pdf.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void line(List<Point> points, Pen pen) {
    float[] dashes = new float[pen.dashes().size()];
    for (int i = 0; i < dashes.length; i++) {
      dashes[i] = pen.dashes().get(i).floatValue();
    }
    isolated(
        () -> {
          page.setStrokingColor(channel(pen, 2), channel(pen, 1), channel(pen, 0));
          page.setLineWidth((float) pen.width());
          page.setLineDashPattern(dashes, 0);
          trace(points);
          page.stroke();
        });
  }

  @Override
  public void fill(List<Point> outline, Pen pen, double opacity) {
    PDExtendedGraphicsState translucent = new PDExtendedGraphicsState();
    translucent.setNonStrokingAlphaConstant((float) opacity);
    isolated(
        () -> {
          page.setGraphicsStateParameters(translucent);
          page.setNonStrokingColor(channel(pen, 2), channel(pen, 1), channel(pen, 0));
          trace(outline);
          page.fill();
        });
  }

  @Override
  public void text(String text, Point at, double size, Anchor anchor, boolean upwards) {
    isolated(
        () -> {
          String shown = printable(text);
          Matrix place =
              Matrix.getRotateInstance(
                  upwards ? Math.PI / 2 : 0, (float) at.x(), (float) (height - at.y()));
          place.translate(
              (float) (-anchor.share * size * font.getStringWidth(shown) / GLYPH_UNITS), 0);
          page.beginText();
          page.setFont(font, (float) size);
          page.setTextMatrix(place);
          page.showText(shown);
          page.endText();
        });
  }

  @Override
  public void image(Image image, Point corner, double width, double tall) {
    isolated(
        () ->
            page.drawImage(
                LosslessFactory.createFromImage(document, image.pixels()),
                (float) corner.x(),
                (float) (height - corner.y() - tall),
                (float) width,
                (float) tall));
  }

  /** Puts a question mark for each letter that the font lacks. */
  private String printable(String text) throws IOException {
    StringBuilder shown = new StringBuilder();
    for (int letter : text.codePoints().toArray()) {
      boolean known =
          !Character.isISOControl(letter) && glyphs.getUnicodeCmapLookup().getGlyphId(letter) > 0;
      shown.appendCodePoint(known ? letter : '?');
    }
    return shown.toString();
  }

  private void trace(List<Point> points) throws IOException {
    page.moveTo((float) points.get(0).x(), (float) (height - points.get(0).y()));
    for (Point point : points.subList(1, points.size())) {
      page.lineTo((float) point.x(), (float) (height - point.y()));
    }
  }

  private void isolated(Drawing drawing) {
    try {
      page.saveGraphicsState();
      drawing.draw();
      page.restoreGraphicsState();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static float channel(Pen pen, int lowBytes) {
    return ((pen.rgb() >> (8 * lowBytes)) & 0xff) / 255f;
  }
}
