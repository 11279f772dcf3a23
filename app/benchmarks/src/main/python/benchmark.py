"""Times Bilevel and its peers in turns on the same data, and prints a Markdown table of medians.

It fails if the answers disagree.
`run jmh [OPTIONS]` times the kernels alone. `run --no-build ...` reuses the last build.
"""

import argparse
import tempfile
from pathlib import Path

from harness import duration
from workloads import WORKLOADS


def line(row):
    def beside_peer(seconds):
        return ("", "") if seconds is None else (duration(seconds), f"{row.peer_seconds / seconds:.3g}")

    times = duration(row.peer_seconds), *beside_peer(row.seconds), *beside_peer(row.cold_seconds)
    cells = row.workload, row.peer, *times, row.remark
    return "| " + " | ".join(cells) + " |"


def main():
    parser = argparse.ArgumentParser(
        prog="run",
        description=__doc__,
        epilog="workloads:\n" + "\n".join(f"  {name:18} {run.__doc__}" for name, run in WORKLOADS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("workload", nargs="*", help="default: all")
    parser.add_argument("--samples", type=int, default=9, help="of each side; slow workloads take fewer")
    arguments = parser.parse_args()
    if arguments.samples < 1 or not set(arguments.workload) <= set(WORKLOADS):
        parser.error("take at least one sample of: " + ", ".join(WORKLOADS))
    print("| Workload | Peer | Peer's time | Bilevel | Ratio | Cold | Ratio | Remarks |")
    print("| --- | --- | ---: | ---: | ---: | ---: | ---: | --- |")
    for name in arguments.workload or WORKLOADS:
        with tempfile.TemporaryDirectory() as folder:
            for row in WORKLOADS[name](Path(folder), arguments.samples):
                print(line(row), flush=True)


if __name__ == "__main__":
    main()
