// Draws a plot with uPlot, as the reader's choices have it.
const HEIGHT = 300;
const SCREEN_PER_PRINT = 1.7;
const MOST_VALUES = 6;

// uPlot wants increasing x, so the upright edge of a step leans by an invisible amount.
function increasing(xs) {
  let last = -Infinity;
  return xs.map((x) => (last = x > last ? x : last + 1e-9));
}

function penOf(curve, plot, crowd) {
  if (plot.style === "signal") {
    return { colour: curve.series < 0 ? "#bbbbbb" : curve.colour, width: curve.series < 0 ? 3 : 1.2, dashes: [] };
  } else if (crowd && curve.role === "muted") {
    return { colour: "#c8c8c8", width: 1, dashes: [], muted: true };
  }
  const lone = curve.y.filter((y) => y !== null).length === 1;
  const few = plot.style === "sweep" || (plot.style === "convergence" && (curve.x.length <= 15 || lone));
  // The leads of a crowd have pens of their own, which end with the crowd.
  const { colour, dashes } = crowd || curve.role === "level" ? curve : (report.series[curve.series] ?? curve);
  return {
    colour,
    width: curve.series < 0 ? 1.5 : 2,
    dashes: dashes.map((length) => length * SCREEN_PER_PRINT),
    dots: few && curve.series >= 0 && curve.role !== "level",
  };
}

// Returns what is to be seen of a plot: each line's pen, and its positions on the chosen axes.
function viewOf(plot, choices) {
  const free = plot.style === "convergence" || plot.style === "sweep";
  const isLog = (choice, usual) => (free && choice !== "auto" ? choice === "log" : usual);
  const curves = plot.curves.filter((curve) => !choices.hidden.has(curve.series) && curve.x.length > 0);
  const xLog = isLog(choices.x, plot.xLog) && curves.every((curve) => curve.x[0] > 0);
  const yLog = isLog(choices.y, plot.yLog);
  const lines = curves.map((curve) => ({ curve, pen: penOf(curve, plot, curves.length > choices.mostCurves) }));
  const spread = lines.filter(({ curve, pen }) => choices.spread && curve.low && !pen.muted);
  const banded = spread.length <= choices.mostBands ? spread : [];
  const values = [...curves.map((curve) => curve.y), ...banded.flatMap(({ curve }) => [curve.low, curve.high])].flat();
  const sorted = Float64Array.from(values.filter((y) => y !== null && (y > 0 || !yLog)), yLog ? Math.log10 : Number).sort();
  const yRange = plot.style === "profile" ? padded(0, 1, 0.05) : padded(sorted[0] ?? null, sorted.at(-1), 0.05);
  const placed = (ys) => ys.map((y) => (y === null || !yLog ? y : y > 0 ? Math.log10(y) : yRange[0]));
  for (const line of lines) {
    line.x = xLog ? line.curve.x.map(Math.log10) : line.curve.x;
    line.y = placed(line.curve.y);
    // Where some runs fall short, a band has no end, and reaches the edge.
    const edged = (ys, edge) => placed(ys).map((y, i) => (line.y[i] === null ? null : (y ?? edge)));
    line.band = banded.includes(line) ? [edged(line.curve.high, yRange[1]), edged(line.curve.low, yRange[0])] : [];
  }
  lines.sort((one, other) => Number(!one.pen.muted) - Number(!other.pen.muted));
  return { plot, xLog, yLog, yRange, lines };
}

function showValues(chart, view, readout) {
  readout.replaceChildren();
  if (chart.cursor.left < 0) {
    return;
  }
  const at = chart.posToVal(chart.cursor.left, "x");
  const height = chart.posToVal(chart.cursor.top, "y");
  const nearest = (xs) => xs.reduce((best, x, i) => (Math.abs(x - at) < Math.abs(xs[best] - at) ? i : best), 0);
  const last = (xs) => (at <= xs.at(-1) ? Math.max(0, xs.findLastIndex((x) => x <= at)) : -1);
  view.lines
    .map((line) => ({ ...line, i: (view.plot.style === "sweep" ? nearest : last)(line.x) }))
    .filter(({ y, i }) => i >= 0 && y[i] !== null)
    .sort((one, other) => Math.abs(one.y[one.i] - height) - Math.abs(other.y[other.i] - height))
    .slice(0, MOST_VALUES)
    .forEach(({ curve, pen, i }) => {
      const where = curve.role === "level" ? "" : ` at ${written(curve.x[i], 4)}`;
      const line = readout.appendChild(document.createElement("div"));
      line.append(sample(pen), `${curve.label}: ${written(curve.y[i], 4)}${where}`);
    });
}

function drawChart(place, view) {
  const { plot } = view;
  const series = [{}];
  const bands = [];
  const tables = view.lines.map(({ pen, x, y, band }) => {
    series.push({
      stroke: pen.colour,
      width: pen.width,
      dash: pen.dashes.map((length) => length * devicePixelRatio),
      points: { show: Boolean(pen.dots), size: 6, fill: pen.colour },
    });
    if (band.length > 0) {
      bands.push({ series: [series.length, series.length + 1], fill: pen.colour + "2e" });
      series.push(...band.map(() => ({ stroke: "transparent", points: { show: false } })));
    }
    return [increasing(x), y, ...band];
  });
  const margin = plot.style === "sweep" ? 0.05 : 0;
  const vertical = (chart, from, to) => {
    const [low, high] = plot.style === "profile" ? view.yRange : padded(from, to, 0.05);
    return [Math.max(low, view.yRange[0]), Math.min(high, view.yRange[1])];
  };
  const readout = Object.assign(document.createElement("div"), { className: "readout" });
  const options = {
    title: plot.title,
    width: place.clientWidth,
    height: HEIGHT,
    padding: [10, 18, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    scales: { x: { time: false, range: (chart, from, to) => padded(from, to, margin) }, y: { range: vertical } },
    axes: [axis(plot.xLabel, view.xLog, false), axis(plot.yLabel, view.yLog, true)],
    series,
    bands,
    hooks: { setCursor: [(chart) => showValues(chart, view, readout)] },
  };
  place.replaceChildren(readout);
  return new uPlot(options, tables.length > 0 ? uPlot.join(tables) : [[]], place);
}

// Returns the entries that name the lines of some views. A family's heading has no pen.
function legendOf(views) {
  const families = new Map([["", new Map()]]);
  const lines = views.flatMap((view) => view.lines.filter(({ curve }) => view.plot.style !== "signal" || curve.series < 0));
  for (const { curve, pen } of lines.filter((line) => !line.pen.muted)) {
    families.set(curve.family, (families.get(curve.family) ?? new Map()).set(curve.name, pen));
  }
  const entries = [...families].flatMap(([family, members]) => [
    ...(family ? [{ text: family + ":" }] : []),
    ...[...members].map(([text, pen]) => ({ text, pen })),
  ]);
  const muted = lines.find((line) => line.pen.muted);
  return muted ? [...entries, { text: "the others", pen: muted.pen }] : entries;
}

function sample(pen) {
  return svg("svg", { width: 28, height: 4 }, svg("path", { d: "M0 2H28", ...stroke(pen) }));
}
