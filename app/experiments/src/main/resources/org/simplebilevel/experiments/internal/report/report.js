// Joins the page's switches to its figures and tables.
const report = JSON.parse(document.getElementById("data").textContent);
const hidden = new Set();
const shown = new Map();

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function button(action, ...children) {
  return Object.assign(element("button", "", ...children), { onclick: action });
}

function drawFigure(figure, choices) {
  const views = [...figure.querySelectorAll(".plot")].map((place) => {
    const view = viewOf(report.plots[place.dataset.plot], choices);
    shown.set(place, { view, chart: drawChart(place, view) });
    return view;
  });
  const entries = legendOf(views).map(({ text, pen }) => (pen ? element("span", "", sample(pen), text) : element("span", "family", text)));
  figure.querySelector(".legend").replaceChildren(...entries);
}

function redraw() {
  const value = (id) => document.getElementById(id).value;
  const spread = document.getElementById("spread").checked;
  const choices = { ...report.limits, hidden, spread, x: value("x-scale"), y: value("y-scale") };
  const cost = document.querySelector("input[name=cost]:checked").value;
  shown.forEach(({ chart }) => chart.destroy());
  shown.clear();
  const plots = report.plots.filter((plot) => plot.curves.some((curve) => curve.role === "muted"));
  const crowd = plots.length > 0 && report.series.length - hidden.size > choices.mostCurves;
  document.getElementById("series").classList.toggle("crowd", crowd);
  document.querySelectorAll("#series button").forEach((toggle, index) => toggle.setAttribute("aria-pressed", !hidden.has(index)));
  document.querySelectorAll("figure[data-cost]").forEach((figure) => (figure.hidden = figure.dataset.cost !== cost));
  document.querySelectorAll("figure:not([hidden])").forEach((figure) => drawFigure(figure, choices));
}

function show(indices, wanted) {
  indices.forEach((index) => (wanted ? hidden.delete(index) : hidden.add(index)));
  redraw();
}

function addSwitches() {
  report.series.forEach(({ label, colour, dashes }, index) => {
    const pen = { colour, width: 2, dashes: dashes.map((length) => length * SCREEN_PER_PRINT) };
    document.getElementById("series").append(button(() => show([index], hidden.has(index)), sample(pen), label));
  });
  document.querySelector(`input[value=${report.cost}]`).checked = true;
  document.getElementById("all").onclick = () => show([...report.series.keys()], true);
  document.getElementById("none").onclick = () => show([...report.series.keys()], false);
  document.getElementById("axis").addEventListener("change", redraw);
}

for (const figure of document.querySelectorAll("figure")) {
  const saves = ["svg", "png"].map((format) => button(() => save(figure, shown, format), "Save " + format.toUpperCase()));
  figure.prepend(element("div", "legend"));
  figure.append(element("div", "tools", ...saves));
}
for (const table of document.querySelectorAll("table")) {
  const status = Object.assign(element("span", "help"), { role: "status" });
  const forSheet = button(() => copy(tabSeparated(table), status), "Copy for a spreadsheet");
  const asLatex = button(() => copy(report.latex[table.id], status), "Copy as LaTeX");
  labelCells(table);
  table.parentElement.nextElementSibling.after(element("div", "tools", forSheet, asLatex, status));
}
addSwitches();
addEventListener("resize", () => shown.forEach(({ chart }, place) => chart.setSize({ width: place.clientWidth, height: HEIGHT })));
redraw();
