// Copies a table, and gives each number its column's name for the layout of a narrow screen.
const textOf = (cell) => cell.textContent.replace(/\s+/g, " ").trim();
const isHeading = (row) => row.cells.length === 1 && row.cells[0].colSpan > 1;

function labelCells(table) {
  const [header, ...rows] = table.rows;
  for (const row of rows.filter((one) => !isHeading(one))) {
    [...row.cells].forEach((cell, j) => (cell.dataset.label = textOf(header.cells[j])));
  }
}

// A heading becomes a first column and a spread is left out, so that a cell holds one number.
function cellsOf(table) {
  const grouped = [...table.rows].some(isHeading);
  const lines = [];
  let heading = "problem";
  for (const row of table.rows) {
    if (isHeading(row)) {
      heading = textOf(row);
      continue;
    }
    const cells = [...row.cells].map((cell) => {
      const copy = cell.cloneNode(true);
      copy.querySelector("small")?.remove();
      return textOf(copy);
    });
    lines.push(grouped ? [heading, ...cells] : cells);
  }
  return lines;
}

// A spreadsheet would run text that starts like a formula, and would join lines after a quote.
function inert(text) {
  const safe = /^[=+@-]./.test(text) && !/^[-+][\d.]+(e-?\d+|%)?$/.test(text) ? "'" + text : text;
  return safe.includes('"') ? `"${safe.replaceAll('"', '""')}"` : safe;
}

// The notes come along, since they hold the constant columns and explain the flags.
function tabSeparated(table) {
  const notes = table.parentElement.nextElementSibling;
  return [...cellsOf(table), [textOf(notes)]].map((line) => line.map(inert).join("\t") + "\n").join("");
}

async function copy(text, status) {
  try {
    await navigator.clipboard.writeText(text);
    status.textContent = "Copied.";
  } catch {
    status.textContent = "The browser refused the clipboard. The table is also in this page's folder.";
  }
}
