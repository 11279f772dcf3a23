#!/usr/bin/env python3
"""Times `bilevel inspect` against numpy.loadtxt on CSV files of 20 and 200 MB.

Both are whole processes, run in turn on the same file, and their sums must agree. Memory is the
peak resident size of the process, the JVM included. Needs NumPy, and Linux or macOS.
"""
import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LAUNCHER = Path(__file__).resolve().parents[5] / "bilevel"
COLUMNS = 200
STYLES = ("%.17g", "%.6f")

# NumPy stays out of this process, whose size a child's peak memory would inherit.
WRITE = f"""
import io, sys, numpy
path, size, style = sys.argv[1], float(sys.argv[2]), sys.argv[3]
block = io.BytesIO()
numpy.savetxt(block, numpy.random.default_rng(1).normal(size=(500, {COLUMNS})), style, ",")
with open(path, "wb") as file:
    while file.tell() < size:
        file.write(block.getvalue())
"""
LOAD = """
import json, sys, time, numpy
began = time.perf_counter()
a = numpy.loadtxt(sys.argv[1], delimiter=",")
print(json.dumps({"call": time.perf_counter() - began, "rows": len(a), "sum": a.sum()}))
"""


def measure(command):
    """Returns a command's JSON answer, with its seconds and its peak bytes."""
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return {**json.loads(output), "seconds": time.perf_counter() - began, "peak": peak}


def compare(path, rounds):
    """Returns the cells of one line of the table."""
    ours, theirs = [], []
    for _ in range(rounds):
        ours.append(measure([LAUNCHER, "inspect", path, "--json"]))
        theirs.append(measure([sys.executable, "-c", LOAD, path]))
    same_sum = math.isclose(ours[0]["sum"], theirs[0]["sum"], rel_tol=1e-10)
    if ours[0]["rows"] != theirs[0]["rows"] or not same_sum:
        sys.exit(f"the answers differ: {ours[0]} and {theirs[0]}")
    our_time = statistics.median(run["seconds"] for run in ours)
    their_time = statistics.median(run["seconds"] for run in theirs)
    matrix = 8 * ours[0]["rows"] * COLUMNS
    peak = max(run["peak"] for run in ours)
    return [
        f"{path.stat().st_size / 1e6:.0f} MB",
        f"{our_time:.2f} s",
        f"{their_time:.2f} s",
        f"{statistics.median(run['call'] for run in theirs):.2f} s",
        f"{their_time / our_time:.2f}",
        f"{matrix / 1e6:.0f} MB",
        f"{peak / 1e6:.0f} MB ({peak / matrix:.1f} times)",
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--megabytes", type=float, nargs="+", default=[20, 200])
    options = parser.parse_args()
    subprocess.run([LAUNCHER, "--version"], check=True, stdout=subprocess.DEVNULL)
    print("| Digits | File | Bilevel | NumPy | `loadtxt` alone | Speed-up | Matrix | Peak memory |")
    print("| --- " * 8 + "|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "A.csv")
        for style in STYLES:
            for size in options.megabytes:
                subprocess.run([sys.executable, "-c", WRITE, path, str(size * 1e6), style], check=True)
                print("| " + " | ".join([f"`{style}`", *compare(path, options.rounds)]) + " |", flush=True)
                path.unlink()


if __name__ == "__main__":
    main()
