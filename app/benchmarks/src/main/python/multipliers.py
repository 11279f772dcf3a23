"""The method of multipliers in NumPy, for the smoothest x >= 0 with Ax = b."""

import math

import numpy as np

import sam


def solve(a, b, is_done, share=0.03, reduction=0.5):
    """Minimizes ‖Ax - shifted‖²/2 + weight h(x) by restarted FISTA, shifts, and repeats.

    Each stage ends when its steps have shrunk by the factor `reduction`.
    The defaults took the fewest gradients of twelve pairs on the dense workload.
    """
    transposed = a.T
    lipschitz = 1.05 * sam.squared_norm(a, tolerance=0.05)
    weight = share * lipschitz
    step = 1 / (lipschitz + 5 * weight)
    root = math.sqrt(weight * step)
    momentum = (1 - root) / (1 + root)
    x = np.zeros(a.shape[1])
    shifted = b.copy()
    for _ in range(10_000):
        y, first = x, None
        for _ in range(200):
            following = transposed @ (a @ y - shifted)
            following += weight * sam.smoothness_gradient(y)
            following *= -step
            following += y
            np.maximum(following, 0, out=following)
            descent, move, x = following - y, following - x, following
            length = np.linalg.norm(descent)
            first = first or length
            if length <= reduction * first:
                break
            y = x if descent @ move < 0 else x + momentum * move
        if is_done(x):
            return x
        shifted += b - a @ x
    raise RuntimeError("the method of multipliers did not converge")


def reference(a, b):
    """Runs the method until it is feasible and stands still, both to 1e-13."""
    last = [0]

    def is_done(x):
        change, last[0] = np.linalg.norm(x - last[0]), x
        return change <= 1e-13 * np.linalg.norm(x) and np.linalg.norm(a @ x - b) <= 1e-13 * np.linalg.norm(b)

    return solve(a, b, is_done)
