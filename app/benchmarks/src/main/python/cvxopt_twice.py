"""Two interior-point solves: the inner problem, then h over its solutions. Prints the seconds.

Arguments: the .npy files of A, b and the result.
"""

import sys
import time

import numpy as np
from cvxopt import matrix, solvers, spdiag, spmatrix


def solve(a, b):
    size = a.shape[1]
    solvers.options.update(show_progress=False, abstol=1e-10, reltol=1e-10, feastol=1e-10)
    nonnegative = spdiag([-1.0] * size), matrix(0.0, (size, 1))
    inner = np.ravel(solvers.qp(matrix(a.T @ a), matrix(-(b @ a)), *nonnegative)["x"])
    rows = list(range(size - 1))
    difference = spmatrix([-1.0] * (size - 1) + [1.0] * (size - 1), rows + rows, rows + [i + 1 for i in rows])
    hessian = matrix(difference.T * difference + spdiag([1.0] * size))
    return np.ravel(solvers.qp(hessian, matrix(0.0, (size, 1)), *nonnegative, matrix(a), matrix(a @ inner))["x"])


if __name__ == "__main__":
    data = np.load(sys.argv[1]), np.load(sys.argv[2])
    start = time.perf_counter()
    solution = solve(*data)
    print(time.perf_counter() - start)
    np.save(sys.argv[3], solution)
