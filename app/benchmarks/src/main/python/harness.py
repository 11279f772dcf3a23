"""Runs Bilevel and a peer in turns, and checks their answers."""

import json
import os
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import sparse

HERE = Path(__file__).resolve().parent
LAUNCHER = HERE.parents[4] / "bilevel"

# Lets the idle threads of one side fall asleep before the other starts.
PAUSE = 0.15


@dataclass
class Row:
    """A line of the table. The ratio is the peer's time over Bilevel's."""

    workload: str
    peer: str
    seconds: float
    peer_seconds: float
    remark: str = ""
    cold_seconds: float | None = None


class Bilevel:
    """A JVM that holds A and b, with the launcher's options. Contender.java lists the requests."""

    def __init__(self, folder, a, b, *options):
        self.folder = folder
        self.matrix_file = folder / ("a.npz" if sparse.issparse(a) else "a.npy")
        self.targets_file = folder / "b.npy"
        if sparse.issparse(a):
            sparse.save_npz(self.matrix_file, a, compressed=False)
        else:
            np.save(self.matrix_file, a)
        np.save(self.targets_file, b)
        command = [
            os.environ["BENCHMARK_JAVA"],
            "-XX:+UseSerialGC",
            "-XX:MaxRAMPercentage=75",
            "-XX:NewSize=32m",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages",
            "-Xlog:disable",
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=exclude,jdk.internal.org.objectweb.asm.Frame::execute",
            *options,
            "-cp",
            os.environ["BENCHMARK_CLASSPATH"],
            "org.simplebilevel.benchmarks.Contender",
            self.matrix_file,
            self.targets_file,
        ]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.allocated = 0

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()

    def ask(self, request):
        """Returns the seconds that the request took."""
        print(request, file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline().split()
        if not answer:
            raise RuntimeError(f"Bilevel failed at '{request}'")
        self.allocated = int(answer[1])
        return float(answer[0])

    def solution(self):
        self.ask(f"save {self.folder / 'x.npy'}")
        return np.load(self.folder / "x.npy").ravel()


class Timed:
    """Calls a function for its seconds, and keeps its answer."""

    def __init__(self, function):
        self.function = function
        self.answer = None

    def __call__(self):
        start = time.perf_counter()
        self.answer = self.function()
        return time.perf_counter() - start


def process(*command):
    return Timed(lambda: subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout)


def run_launcher(*arguments):
    """Returns the JSON that a command prints."""
    command = process(LAUNCHER, *arguments, "--json")
    command()
    return json.loads(command.answer)


class ColdSolve:
    """Starts `bilevel solve` for the seconds in its result, which leave out the start and the files."""

    def __init__(self, *arguments):
        self.arguments = arguments
        self.answer = None

    def __call__(self):
        result = run_launcher("solve", *self.arguments)
        if result["status"] != "converged":
            raise RuntimeError(f"Bilevel ended as {result['status']}")
        self.answer = np.array(result["solution"])
        return result["seconds"]


def race(folder, samples, name, a, b, peer_name, peer, *, penalty="zero", outer="squared-norm", tolerance=1e-6, within=1e-4):
    """Returns the row of the default solver, warm and cold, against a side that has an `answer`."""
    with Bilevel(folder, a, b) as bilevel:
        bilevel.ask(f"penalty {penalty}")
        bilevel.ask(f"outer {outer}")
        files = "--matrix", bilevel.matrix_file, "--rhs", bilevel.targets_file
        cold = ColdSolve(*files, "--penalty", penalty, "--outer", outer, "--tolerance", str(tolerance))
        warm_up(lambda: bilevel.ask(f"solve {tolerance}"), 10)
        sides = lambda: bilevel.ask(f"solve {tolerance}"), cold, peer
        warm_seconds, cold_seconds, peer_seconds = medians(min(samples, 5), *sides)
        answers = bilevel.solution(), cold.answer
    error = max(require_close(answer, peer.answer, within) for answer in answers)
    return Row(name, peer_name, warm_seconds, peer_seconds, f"answers agree to {error:.0e}", cold_seconds)


def warm_up(side, seconds=2):
    """Repeats a side until it is compiled, and returns the time of its first, cold call."""
    first = side()
    end = time.perf_counter() + seconds - first
    while time.perf_counter() < end:
        side()
    return first


def medians(samples, *sides):
    """Calls the sides in turns, and returns the median of each one's seconds."""
    times = [[] for _ in sides]
    for _ in range(samples):
        for side, seconds in zip(sides, times):
            time.sleep(PAUSE)
            seconds.append(side())
    return [statistics.median(seconds) for seconds in times]


def require_close(answer, expected, tolerance):
    """Returns the relative distance."""
    distance = np.linalg.norm(np.subtract(answer, expected)) / np.linalg.norm(expected)
    if not distance <= tolerance:
        raise RuntimeError(f"the answers differ by {distance:.1e}, more than {tolerance:.0e}")
    return distance


def duration(seconds):
    scale, unit = (1e6, "µs") if seconds < 1e-3 else (1e3, "ms") if seconds < 1 else (1, "s")
    return f"{seconds * scale:.3g} {unit}"
