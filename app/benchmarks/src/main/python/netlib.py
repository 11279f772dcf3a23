"""The least-norm optimum of Netlib's linear programs, against HiGHS."""

import os
import statistics
import time
from pathlib import Path

import numpy as np

from harness import Bilevel, Row, medians, require_close, warm_up

PROGRAMS = "afiro adlittle israel e226 stair standata standmps shell scrs8 25fv47".split()

# A dual above this holds its bound on the optimal face.
ZERO_DUAL = 1e-9


class HighsTwice:
    """The linear program, then the least norm with every bound fixed whose dual is not 0."""

    def __init__(self, file):
        self.file = file
        self.answer = None

    def __call__(self):
        # SciPy offers the quadratic solver of its HiGHS only here.
        from scipy.optimize._highspy import _core as highs

        solver = highs._Highs()
        solver.setOptionValue("output_flag", False)
        solver.readModel(str(self.file))
        start = time.perf_counter()
        solver.run()
        lp, optimum = solver.getLp(), solver.getSolution()
        lp.col_lower_, lp.col_upper_ = face(lp.col_lower_, lp.col_upper_, optimum.col_value, optimum.col_dual)
        lp.row_lower_, lp.row_upper_ = face(lp.row_lower_, lp.row_upper_, optimum.row_value, optimum.row_dual)
        size = lp.num_col_
        lp.col_cost_ = np.zeros(size)
        identity = highs.HighsHessian()
        identity.dim_, identity.start_, identity.index_ = size, np.arange(size + 1), np.arange(size)
        identity.value_ = np.ones(size)
        solver.passModel(lp)
        solver.passHessian(identity)
        solver.run()
        self.answer = np.array(solver.getSolution().col_value)
        return time.perf_counter() - start


def face(lower, upper, values, duals):
    held = np.abs(duals) > ZERO_DUAL
    return np.where(held, values, lower), np.where(held, values, upper)


def least_norm(folder, samples):
    """the least-norm optimum of ten linear programs; NETLIB names the folder of their .mps files"""
    if "NETLIB" not in os.environ:
        return
    files = {name: Path(os.environ["NETLIB"], name + ".mps").resolve() for name in PROGRAMS}
    rows = []
    with Bilevel(folder, np.ones((1, 1)), np.ones(1)) as bilevel:

        def solve(name):
            bilevel.ask(f'problem mps(file="{files[name]}")')
            return bilevel.ask("solve 1e-6")

        warm_up(lambda: sum(map(solve, PROGRAMS)), 20)
        for name in PROGRAMS:
            peer = HighsTwice(files[name])
            seconds = medians(min(samples, 5), lambda: solve(name), peer)
            error = require_close(bilevel.solution(), peer.answer, 1e-4)
            rows.append(Row(f"Least-norm optimum of {name}", "HiGHS twice", *seconds, f"answers agree to {error:.0e}"))
            yield rows[-1]
    ours, theirs = (statistics.geometric_mean(side) for side in zip(*((row.seconds, row.peer_seconds) for row in rows)))
    yield Row("Their geometric mean", "HiGHS twice", ours, theirs)
