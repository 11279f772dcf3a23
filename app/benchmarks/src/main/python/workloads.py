"""The workloads. Each takes a scratch folder and a number of samples, and yields rows."""

import json
import sys

import numpy as np
from scipy import sparse

import multipliers
import netlib
import polyhedral
import recovery
import sam
from harness import HERE, Bilevel, Row, Timed, duration, medians, process, require_close, run_launcher, warm_up


def with_targets(a, noise=0.0):
    """Returns A and the image of a nonnegative signal with half of its entries set."""
    random = np.random.default_rng(2)
    signal = np.maximum(random.standard_normal(a.shape[1]), 0)
    return a, a @ signal + noise * random.standard_normal(a.shape[0])


def gaussian(rows, columns, noise=0.01):
    return with_targets(np.random.default_rng(1).standard_normal((rows, columns)), noise)


def scattered(rows, columns, in_a_column, noise=0.01):
    random = np.random.default_rng(1)
    count = columns * in_a_column
    places = random.integers(rows, size=count, dtype=np.int32), np.arange(count, dtype=np.int32) // in_a_column
    return with_targets(sparse.csr_array((random.standard_normal(count), places), (rows, columns)), noise)


def extra_memory(bilevel, a):
    size = a.data.nbytes + a.indices.nbytes if sparse.issparse(a) else a.nbytes
    return f"allocates {bilevel.allocated / size:.1%} of A's size"


def iterations(folder, samples, name, data, count):
    """A sample is a whole solve, so the count must be large beside Bilevel's milliseconds of wiring."""
    a, b = data
    gradient, lipschitz = sam.least_squares_gradient(a, b), sam.squared_norm(a)
    peer = Timed(lambda: sam.solve(gradient, lipschitz, a.shape[1], count))
    with Bilevel(folder, a, b) as bilevel:
        warm_up(lambda: bilevel.ask(f"iterate {count}"))
        ours, theirs = medians(samples, lambda: bilevel.ask(f"iterate {count}"), peer)
        require_close(bilevel.solution(), peer.answer, 1e-6)
        remark = ""
        if a.size > 5e6:
            bilevel.ask(f"fresh {count}")
            remark = extra_memory(bilevel, a)
    library = "SciPy CSR" if sparse.issparse(a) else "NumPy"
    return Row(f"iBiG-SAM iteration, {name}", library, ours / count, theirs / count, remark)


def small(folder, samples):
    """an iBiG-SAM iteration, dense 100 by 500"""
    yield iterations(folder, samples, "dense 100 by 500", gaussian(100, 500), 50_000)


def medium(folder, samples):
    """an iBiG-SAM iteration, dense 1000 by 1000"""
    yield iterations(folder, samples, "dense 1000 by 1000", gaussian(1000, 1000), 1500)


def large(folder, samples):
    """an iBiG-SAM iteration, dense 4000 by 4000, also against just reading A"""
    a, b = gaussian(4000, 4000)
    count = 60
    yield iterations(folder, samples, "dense 4000 by 4000", (a, b), count)
    with Bilevel(folder, a, b) as bilevel:
        sides = [lambda: bilevel.ask(f"iterate {count}"), lambda: bilevel.ask(f"read {count}")]
        warm_up(sides[0])
        ours, *reading = medians(samples, *sides, Timed(lambda: [a @ b for _ in range(count)]))
    remark = f"reading runs at {a.nbytes * count / min(reading) / 1e9:.0f} GB/s"
    yield Row("The same", "reading A: the faster side's Ax", ours / count, min(reading) / count, remark)


def sparse_iteration(folder, samples):
    """an iBiG-SAM iteration, sparse with 10 million entries"""
    yield iterations(folder, samples, "sparse 100,000 by 100,000, 10⁷ entries", scattered(10**5, 10**5, 100), 100)


def tall(folder, samples):
    """1,000 iBiG-SAM iterations with set-up, dense 100,000 by 200"""
    a, b = gaussian(100_000, 200)
    peer = Timed(lambda: sam.solve_by_gram(a, b, 1000))
    with Bilevel(folder, a, b) as bilevel:
        cold = warm_up(lambda: bilevel.ask("fresh 1000"))
        ours, theirs = medians(samples, lambda: bilevel.ask("fresh 1000"), peer)
        remark = f"{duration(cold)} in a cold JVM; {extra_memory(bilevel, a)}"
        require_close(bilevel.solution(), peer.answer, 1e-6)
    yield Row("1,000 iterations with set-up, 100,000 by 200", "NumPy with A'A", ours, theirs, remark)


def scaling(folder, samples):
    """an iteration with ten times the rows, against ten iterations"""
    for name, (a, b) in (("dense 4000 by 4000", gaussian(4000, 4000)), ("10⁷ entries", scattered(10**5, 10**5, 100))):
        with Bilevel(folder, a, b) as plain, Bilevel(folder, a, b) as stacked:
            stacked.ask("stack 10")
            sides = [lambda: stacked.ask("iterate 10"), lambda: plain.ask("iterate 10")]
            for side in sides:
                warm_up(side)
            ours, theirs = medians(samples, *sides)
            require_close(stacked.solution(), plain.solution(), 1e-6)
        yield Row(f"An iteration at ten times the rows of {name}", "ten at that size", ours / 10, theirs)


def table1(folder, samples):
    """all of Table 1 with 100 runs, whole process"""
    outputs = (folder / f"table{k}" for k in range(samples))
    ours = Timed(lambda: run_launcher("reproduce", "table1", "--runs", "100", "--out", next(outputs)))
    peer = process(sys.executable, "-B", HERE / "table1.py", "100")
    run_launcher("list")
    seconds = medians(min(samples, 3), ours, peer)
    means = {
        f"{row['problem'].split('(')[0]} {row['algorithm'].split('(')[0]}": row["meanIterations"]
        for row in ours.answer["rows"]
    }
    # The sides draw their own noise.
    worst = max(require_close(means[key], mean, 0.08) for key, mean in json.loads(peer.answer).items())
    yield Row("Table 1, 100 runs, whole process", "NumPy, run by run", *seconds, f"means agree to {worst:.0%}")


def against_multipliers(bilevel, a, b, tolerance, samples):
    """The peer is told when it has arrived; Bilevel has to find that out."""
    solution = multipliers.reference(a, b)
    radius = tolerance * np.linalg.norm(solution)
    peer = Timed(lambda: multipliers.solve(a, b, lambda x: np.linalg.norm(x - solution) <= radius))
    cold = warm_up(lambda: bilevel.ask(f"auto {tolerance}"), 3)
    seconds = medians(samples, lambda: bilevel.ask(f"auto {tolerance}"), peer)
    error = require_close(bilevel.solution(), solution, tolerance)
    return *seconds, f"{duration(cold)} in a cold JVM; error {error:.0e}"


def auto(folder, samples):
    """auto to 1e-8, dense 1000 by 4000"""
    a, b = gaussian(1000, 4000, noise=0)
    with Bilevel(folder, a, b) as bilevel:
        ours, theirs, remark = against_multipliers(bilevel, a, b, 1e-8, samples)
    yield Row("`auto` to 1e-8, dense 1000 by 4000", "multipliers in NumPy", ours, theirs, remark)


def auto_sparse(folder, samples):
    """auto to 1e-6, sparse 100,000 by 400,000, in a heap of 1 GB"""
    a, b = scattered(100_000, 400_000, 10, noise=0)
    with Bilevel(folder, a, b, "-Xmx1g") as bilevel:
        ours, theirs, remark = against_multipliers(bilevel, a, b, 1e-6, min(samples, 3))
    yield Row("`auto` to 1e-6, sparse 100,000 by 400,000, 1 GB heap", "multipliers in SciPy", ours, theirs, remark)


def start_up(folder, samples):
    """a tiny solve, whole process"""
    a, b = gaussian(3, 5)
    files = folder / "a.csv", folder / "b.csv"
    np.savetxt(files[0], a, delimiter=",")
    np.savetxt(files[1], b)
    ours = Timed(lambda: run_launcher("solve", "--matrix", files[0], "--rhs", files[1]))
    peer = process(sys.executable, "-c", "import scipy.optimize")
    medians(1, ours, peer)
    seconds = medians(samples, ours, peer)
    require_close(ours.answer["solution"], np.linalg.pinv(a) @ b, 1e-6)
    yield Row("A tiny `solve`, whole process", "`import scipy.optimize`", *seconds)


WORKLOADS = {
    "small": small,
    "medium": medium,
    "large": large,
    "sparse": sparse_iteration,
    "tall": tall,
    "table1": table1,
    "auto": auto,
    **polyhedral.WORKLOADS,
    **recovery.WORKLOADS,
    "netlib": netlib.least_norm,
    "auto-sparse": auto_sparse,
    "start-up": start_up,
    "scaling": scaling,
}
