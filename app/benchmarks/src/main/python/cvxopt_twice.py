"""Two interior-point solves: the inner problem, then h over its solutions. Prints the seconds.

Arguments: the name of a function here, the .npz file of its arrays, and the .npy file of the result.
"""

import sys
import time

import numpy as np
from cvxopt import matrix, solvers, sparse, spdiag, spmatrix


def qp(hessian, linear, inequalities, *equations):
    solvers.options.update(show_progress=False, abstol=1e-10, reltol=1e-10, feastol=1e-10)
    return np.ravel(solvers.qp(hessian, matrix(linear), *inequalities, *map(matrix, equations))["x"])


def nonnegative(size):
    return spdiag([-1.0] * size), matrix(0.0, (size, 1))


def smoothest_nonnegative(a, b):
    size = a.shape[1]
    inner = qp(matrix(a.T @ a), -(b @ a), nonnegative(size))
    rows = list(range(size - 1))
    difference = spmatrix([-1.0] * (size - 1) + [1.0] * (size - 1), rows + rows, rows + [i + 1 for i in rows])
    hessian = matrix(difference.T * difference + spdiag([1.0] * size))
    return qp(hessian, np.zeros(size), nonnegative(size), a, a @ inner)


def shortest_on_simplex(a, b):
    size = a.shape[1]
    ones = np.ones((1, size))
    inner = qp(matrix(a.T @ a), -(b @ a), nonnegative(size), ones, np.ones(1))
    return qp(matrix(np.eye(size)), np.zeros(size), nonnegative(size), np.r_[a, ones], np.r_[a @ inner, 1])


def best_validated(a, b, held_out, held_out_targets, radius):
    """The unknowns are split into their positive and negative parts."""
    size = a.shape[1]
    ball = sparse([spdiag([-1.0] * (2 * size)), matrix(1.0, (1, 2 * size))]), matrix(np.r_[np.zeros(2 * size), radius])
    train, test = np.c_[a, -a], np.c_[held_out, -held_out]
    inner = qp(matrix(train.T @ train), -(b @ train), ball)
    parts = qp(matrix(test.T @ test), -(held_out_targets @ test), ball, train, train @ inner)
    return parts[:size] - parts[size:]


if __name__ == "__main__":
    solve, arrays = globals()[sys.argv[1]], dict(np.load(sys.argv[2]))
    start = time.perf_counter()
    solution = solve(**arrays)
    print(time.perf_counter() - start)
    np.save(sys.argv[3], solution)
