"""Table 1 of the iBiG-SAM paper in NumPy, run by run. Prints the mean iterations as JSON."""

import json
import sys

import numpy as np
from scipy.linalg import toeplitz

import sam

N = 1000


def baart():
    p, q = np.pi / (2 * N), np.pi / N
    rows = np.arange(N)[:, None]

    def integral(t):
        c = np.cos(t)
        return np.exp(rows * p * c) * np.expm1(p * c) / c

    def sinhc(u):
        return np.divide(np.sinh(u), u, out=np.ones(N), where=u != 0)

    def simpson(f, width):
        left = np.arange(N) * width
        return (f(left) + 4 * f(left + width / 2) + f(left + width)) / 3

    return simpson(integral, q) / np.sqrt(2), np.sqrt(p) * simpson(sinhc, p)


def foxgood():
    t = (np.arange(N) + 0.5) / N
    return np.hypot(t[:, None], t) / N, ((1 + t**2) ** 1.5 - t**3) / 3


def phillips():
    p, k, quarter = 12 / N, np.pi / 3, N // 4
    c = np.cos(np.arange(-1, quarter + 1) * k * p)
    row = np.zeros(N)
    row[:quarter] = p - np.diff(c, 2) / (p * k * k)
    row[quarter] = p / 2 + (c[2] - 1) / (p * k * k)
    e = np.arange(N // 2 + 1) * p
    half = np.diff(e * (6 - e / 2) + ((3 - e / 2) * np.sin(k * e) - 2 / k * (np.cos(k * e) - 1)) / k)
    return toeplitz(row), np.concatenate([half[::-1], half]) / np.sqrt(p)


def iterations_to_one_percent(a, b, lipschitz):
    def value(x):
        residual = a @ x - b
        return residual @ residual / 2

    gradient = sam.least_squares_gradient(a, b)
    goal = 1.01 * value(sam.solve(gradient, lipschitz, N, 1000, inertial=False))
    return [
        next(n for n, s in enumerate(sam.iterates(gradient, lipschitz, N, inertial), 1) if value(s) <= goal)
        for inertial in (True, False)
    ]


def main(runs):
    random = np.random.default_rng(1)
    means = {}
    for problem in (baart, foxgood, phillips):
        a, b = problem()
        lipschitz = sam.squared_norm(a)
        counts = [iterations_to_one_percent(a, b + 0.01 * random.standard_normal(N), lipschitz) for _ in range(runs)]
        for algorithm, mean in zip(("ibig-sam", "big-sam"), np.mean(counts, axis=0)):
            means[f"{problem.__name__} {algorithm}"] = mean
    print(json.dumps(means))


if __name__ == "__main__":
    main(int(sys.argv[1]))
