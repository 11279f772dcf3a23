"""The default solver on exact recoveries. The peers are told when they have arrived."""

import numpy as np
from scipy import sparse

import tomography
from harness import Timed, race


def near(truth, tolerance):
    radius = tolerance * np.linalg.norm(truth)
    return lambda x: np.linalg.norm(x - truth) < radius


def douglas_rachford(project, prox, size, is_done):
    z = np.zeros(size)
    for _ in range(100_000):
        x = project(z)
        if is_done(x):
            return x
        z += prox(2 * x - z) - x
    raise RuntimeError("the splitting did not converge")


def completion(folder, samples, side, rank, share, step):
    random = np.random.default_rng(5)
    truth = (random.standard_normal((side, rank)) @ random.standard_normal((rank, side))).ravel()
    seen = random.random(truth.size) < share

    def shrink(z):
        left, values, right = np.linalg.svd(z.reshape(side, side))
        kept = values > step
        return (left[:, kept] * (values[kept] - step) @ right[kept]).ravel()

    peer = Timed(lambda: douglas_rachford(lambda z: np.where(seen, truth, z), shrink, truth.size, near(truth, 1e-6)))
    name = f"Completion of rank {rank}, {side} by {side}, {share:.0%} known"
    a = sparse.eye(truth.size, format="csr")[seen]
    return race(folder, samples, name, a, truth[seen], "splitting in NumPy", peer, outer="nuclear-norm", within=2e-6)


def matrix_completion(folder, samples):
    """the least nuclear norm, 80 by 80"""
    yield completion(folder, samples, 80, 3, 0.4, step=10)


def large_completion(folder, samples):
    """the least nuclear norm, 500 by 500"""
    yield completion(folder, min(samples, 3), 500, 5, 0.2, step=100)


def group_sparsity(folder, samples):
    """the exact fit of least group norm, 600 by 3000"""
    random = np.random.default_rng(5)
    a, truth = random.standard_normal((600, 3000)), np.r_[random.standard_normal(150), np.zeros(2850)]
    b = a @ truth

    def shrink(z):
        groups = z.reshape(-1, 5)
        return (groups * (1 - 0.3 / np.linalg.norm(groups, axis=1, keepdims=True)).clip(0)).ravel()

    def solve():
        inverse = a.T @ np.linalg.inv(a @ a.T)
        return douglas_rachford(lambda z: z - inverse @ (a @ z - b), shrink, truth.size, near(truth, 1e-6))

    name, outer = "Group sparsity, 600 by 3000", "group-lasso(size=5)"
    yield race(folder, samples, name, a, b, "splitting in NumPy", Timed(solve), outer=outer, within=2e-6)


def few_angles(folder, samples):
    """the least total variation of a 256 by 256 image, from 60 angles"""
    a, truth = tomography.beams(256, 60), tomography.phantom(256)
    b = a @ truth
    peer = Timed(lambda: tomography.solve(a, b, near(truth, 1e-4)))
    name, peer_name = "Tomography to 1e-4, 256 by 256, 60 angles", "primal-dual steps in SciPy"
    terms = {"penalty": "nonnegative", "outer": "total-variation-2d"}
    yield race(folder, min(samples, 3), name, a, b, peer_name, peer, **terms, tolerance=1e-4, within=2e-4)


WORKLOADS = {
    "matrix-completion": matrix_completion,
    "group-sparsity": group_sparsity,
    "large-completion": large_completion,
    "tomography": few_angles,
}
