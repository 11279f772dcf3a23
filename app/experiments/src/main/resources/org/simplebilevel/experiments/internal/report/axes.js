// Ticks and their labels. On a log axis, positions are logarithms, so any range is safe.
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

const ticksOf = (log, from, to) => (log ? logTicks : evenTicks)(from, to);

const tickLabels = (log, ticks) =>
  log && ticks.length > 1 && ticks.every(Number.isInteger)
    ? ticks.map((power) => "10" + raised(power))
    : ticks.map((tick) => written(log ? 10 ** tick : tick, 10));

function axis(label, log, vertical) {
  return {
    label,
    font: "12px Helvetica, Arial, sans-serif",
    labelFont: "13px Helvetica, Arial, sans-serif",
    labelSize: 20,
    size: (chart, texts) => (vertical ? 16 + 7 * Math.max(4, ...(texts ?? []).map((t) => t.length)) : 28),
    grid: { stroke: "#ececec", width: 1 },
    ticks: { stroke: "#222", width: 1, size: 4 },
    border: { show: true, stroke: "#222", width: 1 },
    splits: (chart, index, from, to) => ticksOf(log, from, to),
    values: (chart, ticks) => tickLabels(log, ticks),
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
