#!/usr/bin/env python3
"""Measures the costs in docs/spark.md through ./bilevel. It needs only the standard library."""
import csv
import json
import os
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

LAUNCHER = Path(__file__).resolve().parents[2] / "bilevel"
COLUMNS = 100
FEW, MANY = 1000, 400_000


def write_table(path, rows):
    draws = random.Random(1)
    lines = "".join(
        ",".join([f"{draws.gauss(0, 1):.4f}" for _ in range(COLUMNS)] + [draws.choice("01")]) + "\n"
        for _ in range(FEW))
    path.write_text(lines * (rows // FEW))
    return path


def solve(table, partitions, *flags):
    """Returns the result and the seconds of the whole process. No partitions means no Spark."""
    environment = dict(os.environ)
    if partitions:
        size = table.stat().st_size // partitions + 1
        environment["BILEVEL_OPTS"] = f"-Xmx3g -Dspark.bilevel.partitionBytes={size}"
        flags += ("--spark", "local[2]")
    command = [LAUNCHER, "solve", "--data", table, "--target", str(COLUMNS + 1), "--json", *flags]
    start = time.monotonic()
    done = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE)
    return json.loads(done.stdout), time.monotonic() - start


def iteration_millis(table, partitions, steps):
    """Returns the median of the later half, when the code is compiled."""
    trace = table.with_name("trace.csv")
    solve(table, partitions, "--loss", "logistic", "--algorithm", "ibig-sam",
          "--stop", f"iterations({steps})", "--trace", trace)
    with trace.open() as lines:
        seconds = [float(line["seconds"]) for line in csv.DictReader(lines)][steps // 2:]
    return 1000 * statistics.median(b - a for a, b in zip(seconds, seconds[1:]))


def main():
    with tempfile.TemporaryDirectory() as folder:
        tables = {rows: write_table(Path(folder, f"{rows}.csv"), rows) for rows in (FEW, MANY)}
        for rows, partitions, steps in [
                (FEW, 0, 2000), (FEW, 2, 300), (FEW, 50, 60), (MANY, 0, 60), (MANY, 2, 60)]:
            millis = iteration_millis(tables[rows], partitions, steps)
            print(f"iteration, {rows} rows, {partitions} partitions: {millis:.2f} ms", flush=True)
        for rows in (FEW, MANY):
            result, whole = solve(tables[rows], 2)
            print(f"auto, {rows} rows: {result['status']} in {result['seconds']:.1f} s,"
                  f" the whole process {whole:.1f} s", flush=True)


if __name__ == "__main__":
    main()
