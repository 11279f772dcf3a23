package org.simplebilevel.experiments.internal.plot;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Draws as SVG, with text that stays text. */
final class SvgCanvas implements Canvas {
  private final StringBuilder svg = new StringBuilder();

  SvgCanvas(double width, double height) {
    svg.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    open("svg")
        .set("xmlns", "http://www.w3.org/2000/svg")
        .set("xmlns:xlink", "http://www.w3.org/1999/xlink")
        .set("width", number(width) + "pt")
        .set("height", number(height) + "pt")
        .set("viewBox", "0 0 " + number(width) + " " + number(height))
        .set("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif")
        .set("stroke-linejoin", "round")
        .end(">");
    open("rect").set("width", "100%").set("height", "100%").set("fill", "white").end("/>");
  }

  @Override
  public void line(List<Point> points, Pen pen) {
    open("polyline").set("points", coordinates(points)).set("fill", "none");
    set("stroke", pen.colour()).set("stroke-width", number(pen.width()));
    if (!pen.dashes().isEmpty()) {
      set(
          "stroke-dasharray",
          String.join(" ", pen.dashes().stream().map(String::valueOf).toList()));
    }
    end("/>");
  }

  @Override
  public void fill(List<Point> outline, Pen pen, double opacity) {
    open("polygon").set("points", coordinates(outline)).set("fill", pen.colour());
    set("fill-opacity", number(opacity)).end("/>");
  }

  @Override
  public void text(String text, Point at, double size, Anchor anchor, boolean upwards) {
    if (!text.isEmpty()) {
      String place =
          "translate(" + coordinates(List.of(at)) + ")" + (upwards ? " rotate(-90)" : "");
      open("text").set("transform", place).set("font-size", number(size));
      set("text-anchor", anchor.name().toLowerCase(Locale.ROOT)).set("xml:space", "preserve");
      end(">" + Markup.escape(text) + "</text>");
    }
  }

  @Override
  public void image(Image image, Point corner, double width, double height) {
    open("image").set("x", number(corner.x())).set("y", number(corner.y()));
    set("width", number(width)).set("height", number(height));
    set("image-rendering", "optimizeSpeed").set("xlink:href", image.dataUrl()).end("/>");
  }

  String finish() {
    return svg + "</svg>\n";
  }

  private SvgCanvas open(String tag) {
    svg.append('<').append(tag);
    return this;
  }

  private SvgCanvas set(String attribute, String value) {
    svg.append(' ').append(attribute).append("=\"").append(value).append('"');
    return this;
  }

  private void end(String rest) {
    svg.append(rest).append('\n');
  }

  private static String coordinates(List<Point> points) {
    return points.stream()
        .map(point -> number(point.x()) + "," + number(point.y()))
        .collect(Collectors.joining(" "));
  }

  private static String number(double value) {
    return Double.toString(Math.round(value * 100) / 100.0);
  }
}
