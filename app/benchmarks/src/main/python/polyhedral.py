"""The default solver on dense problems with polyhedral terms, against HiGHS and CVXOPT."""

import os

import numpy as np
from scipy import optimize, sparse

from harness import HERE, Timed, process, race


class CvxoptTwice:
    """Runs a function of cvxopt_twice.py in the interpreter that CVXOPT_PYTHON names."""

    def __init__(self, folder, function, **arrays):
        np.savez(folder / "peer.npz", **arrays)
        self.result = folder / "peer.npy"
        python = os.environ.get("CVXOPT_PYTHON", "/usr/bin/python3")
        self.run = process(python, HERE / "cvxopt_twice.py", function, folder / "peer.npz", self.result)
        self.answer = None

    def __call__(self):
        self.run()
        self.answer = np.load(self.result)
        return float(self.run.answer)


def least_l1(a, b, d):
    """Minimizes ‖Dx‖₁ over Ax = b, by the interior-point method of HiGHS."""
    count, size = d.shape
    equations = sparse.bmat([[sparse.csr_matrix(a), None, None], [d, -sparse.eye(count), sparse.eye(count)]])
    costs = np.r_[np.zeros(size), np.ones(2 * count)]
    bounds = [(None, None)] * size + [(0, None)] * (2 * count)
    right = np.r_[b, np.zeros(count)]
    return optimize.linprog(costs, A_eq=equations, b_eq=right, bounds=bounds, method="highs-ipm").x[:size]


def total_variation(folder, samples):
    """the exact fit of least total variation, 200 by 800"""
    random = np.random.default_rng(5)
    a, b = random.standard_normal((200, 800)), random.standard_normal(200)
    peer = Timed(lambda: least_l1(a, b, sparse.diags([-1.0, 1.0], [0, 1], (799, 800))))
    yield race(folder, samples, "Least total variation, 200 by 800", a, b, "HiGHS", peer, outer="total-variation")


def basis_pursuit(folder, samples):
    """the exact fit of least l1 norm, 300 by 1200"""
    random = np.random.default_rng(5)
    a, b = random.standard_normal((300, 1200)), random.standard_normal(300)
    peer = Timed(lambda: least_l1(a, b, sparse.eye(1200)))
    yield race(folder, samples, "Basis pursuit, 300 by 1200", a, b, "HiGHS", peer, outer="l1")


def many_donors(folder, samples):
    """a synthetic control of least norm, from 1,500 donors over 40 periods"""
    random = np.random.default_rng(5)
    a = 100 + np.cumsum(random.standard_normal((40, 1500)), 0) + 10 * random.standard_normal(1500)
    b = a[:, :60] @ random.dirichlet(np.ones(60))
    peer = CvxoptTwice(folder, "shortest_on_simplex", a=a, b=b)
    name = "Least norm on the simplex, 40 by 1500"
    yield race(folder, samples, name, a, b, "two CVXOPT solves", peer, penalty="simplex")


def validation_loss(folder, samples):
    """the fit in an l1-ball, 300 by 600, with the least loss on 700 other rows"""
    random = np.random.default_rng(5)
    x = random.standard_normal((1000, 600)) + random.standard_normal((1000, 1))
    y = x[:, :20] @ random.standard_normal(20) + random.standard_normal(1000)
    a, b, held_out, targets = x[:300], y[:300], x[300:], y[300:]
    radius = 45
    np.save(folder / "held-out.npy", held_out)
    np.save(folder / "targets.npy", targets)
    outer = f"compose(squared-distance(center={folder}/targets.npy), operator={folder}/held-out.npy)"
    peer = CvxoptTwice(folder, "best_validated", a=a, b=b, held_out=held_out, held_out_targets=targets, radius=radius)
    name = "Least validation loss in an l1-ball, 300 by 600"
    yield race(folder, samples, name, a, b, "two CVXOPT solves", peer, penalty=f"l1-ball({radius})", outer=outer)


def nonnegative(folder, samples):
    """the smoothest nonnegative fit, 1000 by 4000, to 1e-8"""
    a = np.random.default_rng(1).standard_normal((1000, 4000))
    b = a @ np.maximum(np.random.default_rng(2).standard_normal(4000), 0)
    peer = CvxoptTwice(folder, "smoothest_nonnegative", a=a, b=b)
    name = "Smoothest nonnegative fit to 1e-8, 1000 by 4000"
    specs = {"penalty": "nonnegative", "outer": "smoothness"}
    yield race(folder, min(samples, 3), name, a, b, "two CVXOPT solves", peer, tolerance=1e-8, **specs)


WORKLOADS = {
    "total-variation": total_variation,
    "basis-pursuit": basis_pursuit,
    "many-donors": many_donors,
    "validation-loss": validation_loss,
    "nonnegative": nonnegative,
}
