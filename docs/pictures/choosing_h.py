#!/usr/bin/env python3
"""Draws the README's picture from three runs of `bilevel solve`.

Usage: docs/pictures/choosing_h.py ./bilevel > docs/pictures/choosing-h.svg
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

UNKNOWNS = 60
# Made-up data: the value of the signal at eight of its places.
SAMPLES = {2: 1.2, 10: 2.0, 17: 5.0, 25: 4.2, 33: 1.4, 41: 2.2, 49: 3.8, 57: 3.0}
CHOICES = [
    ("the smallest", ["--outer", "squared-norm"]),
    ("the least up and down", ["--outer", "total-variation", "--then", "squared-norm"]),
    ("the smoothest", ["--outer", "compose(squared-norm, difference(order=2))"]),
]
PANEL, MARGIN, BASELINE, PER_UNIT, HEIGHT = 300, 14, 204, 27, 244


def solve(launcher, flags):
    with tempfile.TemporaryDirectory() as folder:
        matrix, rhs = Path(folder, "A.csv"), Path(folder, "b.csv")
        rows = (",".join(str(int(j == place)) for j in range(UNKNOWNS)) for place in SAMPLES)
        matrix.write_text("\n".join(rows) + "\n")
        rhs.write_text("".join(f"{value}\n" for value in SAMPLES.values()))
        command = [launcher, "solve", "--matrix", matrix, "--rhs", rhs, "--json", *flags]
        return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)["solution"]


def panel(number, title, flags, solution):
    left = number * PANEL

    def place(index, value):
        across = left + MARGIN + (PANEL - 2 * MARGIN) * index / (UNKNOWNS - 1)
        return round(across, 1), round(BASELINE - PER_UNIT * value, 1)

    middle = left + PANEL // 2
    points = " ".join("%s,%s" % place(*entry) for entry in enumerate(solution))
    yield f'<text x="{middle}" y="24" font-size="17" font-weight="bold">{title}</text>'
    yield f'<text x="{middle}" y="43" font-size="11" font-family="monospace" fill="#555">{", then ".join(flags[1::2])}</text>'
    yield f'<path d="M{left + MARGIN},{BASELINE}h{PANEL - 2 * MARGIN}" stroke="#ccc"/>'
    yield f'<polyline points="{points}" fill="none" stroke="#0072b2" stroke-width="2.2" stroke-linejoin="round"/>'
    for sample in SAMPLES.items():
        yield '<circle cx="%s" cy="%s" r="4.2" fill="#d55e00"/>' % place(*sample)


def main():
    launcher = sys.argv[1]
    width = PANEL * len(CHOICES)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {HEIGHT}" width="{width}" height="{HEIGHT}"'
        ' font-family="Helvetica, Arial, sans-serif" text-anchor="middle">',
        '<rect width="100%" height="100%" fill="white"/>',
    ]
    for number, (title, flags) in enumerate(CHOICES):
        lines += panel(number, title, flags, solve(launcher, flags))
    caption = f"{UNKNOWNS} unknowns, {len(SAMPLES)} measurements (dots). Each curve fits them exactly, and h chooses which one you get."
    lines += [f'<text x="{width // 2}" y="{HEIGHT - 12}" font-size="14" fill="#333">{caption}</text>', "</svg>"]
    print("\n".join(lines))


if __name__ == "__main__":
    main()
