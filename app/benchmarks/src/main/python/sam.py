"""BiG-SAM and iBiG-SAM in NumPy, for x >= 0 and the smoothness function, with the paper's defaults."""

import math

import numpy as np
from scipy.sparse.linalg import svds


def smoothness_lipschitz(size):
    return 3 + 2 * math.cos(math.pi / size)


def smoothness_gradient(x):
    result = np.correlate(x, (-1.0, 3.0, -1.0), "same")
    result[0] -= x[0]
    result[-1] -= x[-1]
    return result


def least_squares_gradient(a, b):
    transposed = a.T
    return lambda x: transposed @ (a @ x - b)


def squared_norm(a, tolerance=1e-7):
    return svds(a, k=1, tol=math.sqrt(tolerance), return_singular_vectors=False, random_state=0)[0] ** 2


def iterates(gradient, lipschitz, size, inertial=True):
    """Yields s_1, s_2, ..."""
    gamma = 2 / (smoothness_lipschitz(size) + 1)
    # The outer step y - gamma grad h(y) is a three-point stencil.
    stencil = np.array([gamma, 1 - 3 * gamma, gamma])
    x = previous = np.zeros(size)
    n = 0
    while True:
        n += 1
        alpha = 0.8 / n
        y = x
        if inertial:
            y = x - previous
            length = math.sqrt(y @ y)
            theta = (n - 1) / (n + 2)
            y *= min(theta, alpha / n**0.01 / length) if length else theta
            y += x
        s = gradient(y)
        s *= -1 / lipschitz
        s += y
        np.maximum(s, 0, out=s)
        z = np.correlate(y, stencil, "same")
        z[0] += gamma * y[0]
        z[-1] += gamma * y[-1]
        z -= s
        z *= alpha
        z += s
        previous, x = x, z
        yield s


def solve(gradient, lipschitz, size, count, inertial=True):
    steps = iterates(gradient, lipschitz, size, inertial)
    for _ in range(count - 1):
        next(steps)
    return next(steps)


def solve_by_gram(a, b, count):
    gram = a.T @ a
    right = b @ a
    return solve(lambda x: gram @ x - right, np.linalg.eigvalsh(gram)[-1], len(right), count)
