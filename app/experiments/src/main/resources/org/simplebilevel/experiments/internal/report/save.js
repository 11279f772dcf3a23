// Saves a figure as it is shown: with the chosen algorithms, axes and zoom.
const PANEL_WIDTH = 340;
const PANEL_HEIGHT = 280;
const TEXT_LINE = 20;
const PIXELS_PER_UNIT = 3;
const LONGEST_CANVAS = 16000;

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

function stroke({ colour, width, dashes = [] }) {
  return { fill: "none", stroke: colour, "stroke-width": width, "stroke-dasharray": dashes.join(" ") || "none" };
}

// XML has no place for control characters.
const label = (text, x, y, anchor, more = {}) =>
  svg("text", { x, y, "text-anchor": anchor, ...more }, text.replace(/[\p{Cc}\p{Cs}]/gu, " "));

function widthOf(text) {
  const context = document.createElement("canvas").getContext("2d");
  context.font = "13px Helvetica, Arial, sans-serif";
  return context.measureText(text).width;
}

// Returns the runs of consecutive points that have a value.
function stretches(values) {
  const runs = [[]];
  values.forEach((value, i) => (value === null ? runs.push([]) : runs.at(-1).push(i)));
  return runs.filter((run) => run.length > 0);
}

function marksOf(lines, across, up) {
  const points = (run, xs, ys) => run.map((i) => `${across(xs[i]).toFixed(2)},${up(ys[i]).toFixed(2)}`);
  const bands = lines.filter(({ band }) => band.length > 0).flatMap(({ pen, x, band: [high, low] }) =>
    stretches(high.map((y, i) => (low[i] === null ? null : y))).map((run) => {
      const outline = [...points(run, x, high), ...points(run, x, low).reverse()];
      return svg("polygon", { points: outline.join(" "), fill: pen.colour, "fill-opacity": 0.18 });
    }));
  const curves = lines.flatMap(({ pen, x, y }) =>
    stretches(y).flatMap((run) => [
      svg("polyline", { points: points(run, x, y).join(" "), ...stroke(pen) }),
      ...(pen.dots ? run : []).map((i) => svg("circle", { cx: across(x[i]), cy: up(y[i]), r: 2.6, fill: pen.colour })),
    ]));
  return [...bands, ...curves];
}

function plotPanel({ chart, view }) {
  const { x, y } = chart.scales;
  const [xTicks, yTicks] = [ticksOf(view.xLog, x.min, x.max), ticksOf(view.yLog, y.min, y.max)];
  const yLabels = tickLabels(view.yLog, yTicks);
  const left = 30 + Math.max(24, ...yLabels.map(widthOf));
  const top = view.plot.title ? 24 : 8;
  const [width, height] = [PANEL_WIDTH - 16 - left, PANEL_HEIGHT - 44 - top];
  const across = (value) => ((value - x.min) / (x.max - x.min)) * width;
  const up = (value) => ((y.max - value) / (y.max - y.min)) * height;
  const grid = [...xTicks.map((tick) => `M${across(tick)} 0v${height}`), ...yTicks.map((tick) => `M0 ${up(tick)}h${width}`)];
  const content = svg(
    "g",
    { transform: `translate(${left} ${top})` },
    svg("path", { d: grid.join(""), ...stroke({ colour: "#e4e4e4", width: 0.7 }) }),
    svg("rect", { width, height, ...stroke({ colour: "#222222", width: 0.8 }) }),
    // An inner svg element cuts off what a zoom leaves outside.
    svg("svg", { width, height: height + 1 }, ...marksOf(view.lines, across, up)),
    ...tickLabels(view.xLog, xTicks).map((text, i) => label(text, across(xTicks[i]), height + 16, "middle")),
    ...yLabels.map((text, i) => label(text, -5, up(yTicks[i]) + 4, "end")),
    label(view.plot.title, width / 2, -8, "middle"),
    label(view.plot.xLabel, width / 2, height + 35, "middle"),
    label(view.plot.yLabel, -height / 2, 16 - left, "middle", { transform: "rotate(-90)" }),
  );
  return { content, width: PANEL_WIDTH, height: PANEL_HEIGHT };
}

function picturePanel(place) {
  const image = place.querySelector("img");
  if (place.classList.contains("chart")) {
    const drawing = new DOMParser().parseFromString(decodeURIComponent(image.src.split(",")[1]), "image/svg+xml").documentElement;
    const [width, height] = ["width", "height"].map((side) => drawing.viewBox.baseVal[side] * 1.5);
    Object.entries({ width, height }).forEach(([side, length]) => drawing.setAttribute(side, length));
    return { content: drawing, width, height };
  }
  const height = (240 * image.naturalHeight) / image.naturalWidth;
  const pixels = svg("image", { href: image.src, x: 5, y: 22, width: 240, height, "image-rendering": "pixelated" });
  return { content: svg("g", {}, label(image.alt, 125, 15, "middle"), pixels), width: 250, height: height + 28 };
}

// Sets a legend's entries or a warning's words in lines, and returns the height that they take.
function flow(entries, sheet, top, width) {
  let [x, y] = [8, top];
  for (const { text, pen, opens } of entries) {
    const length = widthOf(text) + (pen ? 46 : 4);
    if (y === top || opens || x + length > width) {
      [x, y] = [8, y + TEXT_LINE];
    }
    if (pen) {
      sheet.append(svg("path", { d: `M${x} ${y - 9}h28`, ...stroke(pen) }));
    }
    sheet.append(label(text, x + (pen ? 33 : 0), y - 5, "start"));
    x += length;
  }
  return y - top;
}

function drawingOf(figure, shown) {
  const places = [...figure.querySelector(".panels").children];
  const panels = places.map((place) => (shown.has(place) ? plotPanel(shown.get(place)) : picturePanel(place)));
  const columns = Math.min(panels.length, panels.length === 4 ? 2 : Math.max(1, Math.floor(1050 / panels[0].width)));
  const width = columns * panels[0].width;
  const sheet = svg("svg", { "font-family": "Helvetica, Arial, sans-serif", "font-size": 13, "stroke-linejoin": "round" });
  sheet.append(svg("rect", { width: "100%", height: "100%", fill: "white" }));
  const legend = legendOf(places.filter((place) => shown.has(place)).map((place) => shown.get(place).view));
  let height = flow(legend.map((entry) => ({ ...entry, opens: !entry.pen })), sheet, 0, width);
  panels.forEach(({ content }, i) => {
    const corner = [(i % columns) * panels[0].width, height + Math.floor(i / columns) * panels[0].height];
    sheet.append(svg("g", { transform: `translate(${corner.join(" ")})` }, content));
  });
  height += Math.ceil(panels.length / columns) * panels[0].height;
  const warning = figure.querySelector(".warning")?.textContent.split(" ") ?? [];
  height += flow(warning.map((text) => ({ text })), sheet, height, width);
  Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` }).forEach(([name, value]) => sheet.setAttribute(name, value));
  return new XMLSerializer().serializeToString(sheet);
}

async function pngOf(drawing) {
  const image = new Image();
  image.src = "data:image/svg+xml," + encodeURIComponent(drawing);
  await image.decode();
  const scale = Math.min(PIXELS_PER_UNIT, LONGEST_CANVAS / image.height);
  const canvas = Object.assign(document.createElement("canvas"), { width: image.width * scale, height: image.height * scale });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((done) => canvas.toBlob(done));
}

async function save(figure, shown, format) {
  const drawing = drawingOf(figure, shown);
  const file = format === "svg" ? new Blob([drawing], { type: "image/svg+xml" }) : await pngOf(drawing);
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: `${figure.dataset.name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
