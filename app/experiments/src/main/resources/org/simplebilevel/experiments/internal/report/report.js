"use strict";
// Plots hold logarithms on their log axes, so uPlot sees linear scales and any range is safe.
const report = JSON.parse(document.getElementById("data").textContent);
const hiddenSeries = new Set();
const charts = new Map();
const NOT_POSITIVE = -1000;
const HEIGHT = 300;
const FONT = "12px Helvetica, Arial, sans-serif";
const SCREEN_PER_PRINT = 1.7;

const styleOf = (curve) => report.series[curve.series] ?? report.backdrop;
const raised = (power) => [...String(power)].map((c) => (c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c])).join("");

function written(value, digits) {
  const size = Math.abs(value);
  if (value === 0 || (size >= 1e-3 && size < 1e5)) {
    return String(Number(value.toPrecision(digits)));
  }
  const [mantissa, power] = value.toExponential(digits - 1).split("e").map(Number);
  return (mantissa === 1 ? "" : mantissa + "×") + "10" + raised(power);
}

function evenTicks(from, to) {
  const rough = (to - from) / 5.5;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough);
  const first = Math.ceil(from / step);
  return Array.from({ length: 7 }, (_, i) => (first + i) * step).filter((tick) => tick <= to);
}

function logTicks(from, to) {
  if (to - from < 0.75) {
    return evenTicks(10 ** from, 10 ** to).map(Math.log10);
  }
  const stride = Math.ceil((to - from) / 7);
  const ticks = [];
  for (let power = Math.floor(from / stride) * stride; power <= to; power += stride) {
    ticks.push(power, ...(to - from < 2 ? [power + Math.log10(2), power + Math.log10(5)] : []));
  }
  return ticks.filter((tick) => tick >= from && tick <= to);
}

function axis(label, log, vertical) {
  const labels = (chart, ticks) =>
    log && ticks.length > 1 && ticks.every(Number.isInteger)
      ? ticks.map((power) => "10" + raised(power))
      : ticks.map((tick) => written(log ? 10 ** tick : tick, 10));
  return {
    label,
    font: FONT,
    labelFont: "13px Helvetica, Arial, sans-serif",
    labelSize: 20,
    size: (chart, texts) => (vertical ? 16 + 7 * Math.max(4, ...(texts ?? []).map((t) => t.length)) : 28),
    grid: { stroke: "#ececec", width: 1 },
    ticks: { stroke: "#222", width: 1, size: 4 },
    border: { show: true, stroke: "#222", width: 1 },
    splits: (chart, index, from, to) => (log ? logTicks : evenTicks)(from, to),
    values: labels,
  };
}

function padded(from, to, margin) {
  if (from === null) {
    return [0, 1];
  }
  const flat = to - from <= 1e-12 * Math.abs(to);
  const pad = flat ? Math.max(Math.abs(to) / 10, 0.5) : margin * (to - from);
  return [from - pad, to + pad];
}

// uPlot wants increasing x, so the upright edge of a step leans by an invisible amount.
function increasing(xs) {
  let last = -Infinity;
  return xs.map((x) => (last = x > last ? x : last + 1e-9));
}

function lineOf(curve, plot) {
  const { colour, dashes } = styleOf(curve);
  if (plot.style === "signal") {
    return { stroke: curve.series < 0 ? "#bbb" : colour, width: curve.series < 0 ? 3 : 1.2, points: { show: false } };
  }
  return {
    stroke: colour,
    width: curve.series < 0 ? 1.5 : 2,
    dash: dashes.map((length) => length * SCREEN_PER_PRINT * devicePixelRatio),
    points: { show: curve.series >= 0 && plot.style === "convergence" && curve.x.length <= 15, size: 6, fill: colour },
  };
}

function showValues(chart, plot, curves, readout) {
  readout.replaceChildren();
  if (chart.cursor.left < 0) {
    return;
  }
  const at = chart.posToVal(chart.cursor.left, "x");
  for (const curve of curves.filter((one) => at <= one.x.at(-1))) {
    const i = Math.max(0, curve.x.findLastIndex((x) => x <= at));
    if (curve.y[i] !== null) {
      const line = readout.appendChild(document.createElement("div"));
      const x = written(plot.xLog ? 10 ** curve.x[i] : curve.x[i], 4);
      line.style.color = styleOf(curve).colour;
      const y = written(plot.yLog ? 10 ** curve.y[i] : curve.y[i], 4);
      line.textContent = `${curve.label}: ${plot.yLog && curve.y[i] === NOT_POSITIVE ? "≤ 0" : y} at ${x}`;
    }
  }
}

function lowerEdge(curves, withSpread) {
  const values = curves.flatMap((curve) => [curve.y, (withSpread && curve.low) || []]).flat();
  const sorted = Float64Array.from(values.filter((y) => y !== null && y > NOT_POSITIVE)).sort();
  return padded(sorted[0] ?? null, sorted.at(-1), 0.05)[0];
}

function verticalRange(plot, from, to, floor) {
  const [low, high] = plot.style === "profile" ? padded(0, 1, 0.05) : padded(from, to, 0.05);
  return [Math.max(low, floor), high];
}

function draw(place) {
  const plot = report.plots[place.dataset.plot];
  const curves = plot.curves.filter((curve) => !hiddenSeries.has(curve.series) && curve.x.length > 0);
  const withSpread = document.getElementById("spread").checked;
  const floor = plot.yLog ? lowerEdge(curves, withSpread) : -Infinity;
  const onAxis = (values) => values.map((y) => (y === null ? null : Math.max(y, floor)));
  const series = [{}];
  const bands = [];
  const tables = curves.map((curve) => {
    const columns = [increasing(curve.x), onAxis(curve.y)];
    series.push(lineOf(curve, plot));
    if (withSpread && curve.low) {
      columns.push(onAxis(curve.high), onAxis(curve.low));
      bands.push({ series: [series.length, series.length + 1], fill: styleOf(curve).colour + "2e" });
      series.push(...[0, 1].map(() => ({ stroke: "transparent", points: { show: false } })));
    }
    return columns;
  });
  const readout = Object.assign(document.createElement("div"), { className: "readout" });
  const options = {
    title: plot.title,
    width: place.clientWidth,
    height: HEIGHT,
    padding: [10, 18, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    scales: {
      x: { time: false, range: (chart, from, to) => padded(from, to, 0) },
      y: { range: (chart, from, to) => verticalRange(plot, from, to, floor) },
    },
    axes: [axis(plot.xLabel, plot.xLog, false), axis(plot.yLabel, plot.yLog, true)],
    series,
    bands,
    hooks: { setCursor: [(chart) => showValues(chart, plot, curves, readout)] },
  };
  place.replaceChildren(readout);
  charts.set(place, new uPlot(options, tables.length > 0 ? uPlot.join(tables) : [[]], place));
}

function redraw() {
  const cost = document.querySelector("input[name=cost]:checked").value;
  charts.forEach((chart) => chart.destroy());
  charts.clear();
  for (const figure of document.querySelectorAll("figure[data-cost]")) {
    figure.hidden = figure.dataset.cost !== cost;
  }
  document.querySelectorAll("figure:not([hidden]) .plot").forEach(draw);
}

function addToggle({ label, colour, dashes }, index) {
  const button = document.getElementById("series").appendChild(document.createElement("button"));
  const pattern = dashes.map((length) => length * SCREEN_PER_PRINT).join(" ");
  button.innerHTML = `<svg width="30" height="4"><path d="M0 2H30" stroke-width="2"/></svg>`;
  Object.assign(button.querySelector("path").style, { stroke: colour, strokeDasharray: pattern });
  button.append(label);
  button.setAttribute("aria-pressed", "true");
  button.addEventListener("click", () => {
    const shown = hiddenSeries.delete(index);
    if (!shown) {
      hiddenSeries.add(index);
    }
    button.setAttribute("aria-pressed", String(shown));
    redraw();
  });
}

report.series.forEach(addToggle);
document.getElementById("axis").addEventListener("change", redraw);
addEventListener("resize", () => charts.forEach((chart, place) => chart.setSize({ width: place.clientWidth, height: HEIGHT })));
redraw();
