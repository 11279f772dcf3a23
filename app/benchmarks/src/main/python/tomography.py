"""Parallel-beam tomography, and Chambolle and Pock's method for its least total variation."""

import numpy as np
from scipy import sparse

# Centre, half axes, tilt and brightness, as in Bilevel's own `tomography`.
ELLIPSES = (
    (0, 0, 0.76, 0.92, 0, 1),
    (0, 0, 0.66, 0.82, 0, 0.25),
    (-0.27, 0, 0.15, 0.38, -0.3, 0),
    (0.27, 0.04, 0.12, 0.3, 0.3, 0),
    (0.04, -0.5, 0.22, 0.17, 0, 0.625),
    (-0.14, 0.58, 0.11, 0.07, 0, 0.75),
    (0.16, 0.58, 0.06, 0.06, 0, 0.5),
)


def phantom(size):
    down, right = (2 * np.indices((size, size)) + 1) / size - 1
    image = np.zeros((size, size))
    for x, y, width, height, tilt, brightness in ELLIPSES:
        place = (right - x + 1j * (down - y)) * np.exp(-1j * tilt)
        image[(place.real / width) ** 2 + (place.imag / height) ** 2 <= 1] = brightness
    return image.ravel()


def beams(size, angles):
    """Returns the length of each ray in each pixel. The rays of an angle lie one pixel apart."""
    down, right = np.indices((size, size)).reshape(2, -1) - (size - 1) / 2
    parts = []
    for angle in np.pi * np.arange(angles) / angles:
        cosine, sine = abs(np.cos(angle)), np.sin(angle)
        place = right * np.cos(angle) + down * sine + (size - 1) / 2 + size
        rays = np.floor(place).astype(np.int32) + np.array([[0], [1]], dtype=np.int32)
        flank = ((cosine + sine) / 2 - abs(rays - place)) / max(cosine * sine, 1e-30)
        lengths = np.minimum(1 / max(cosine, sine), flank)
        met = lengths > 1e-9
        pixels = np.nonzero(met)[1].astype(np.int32)
        parts.append(sparse.csr_matrix((lengths[met], (rays[met], pixels)), (3 * size, size * size)))
    a = sparse.vstack(parts, format="csr")
    return a[np.diff(a.indptr) > 0]


def solve(a, b, is_done, step=0.003, share=0.65, relaxation=1.9):
    """Minimizes the isotropic total variation over x >= 0 with Ax = b, by relaxed steps.

    The rows of A get the length 1, and `share` of the dual step. The defaults lie amid the best of
    five pairs at half the size, which differ by under a tenth.
    """
    size = round(a.shape[1] ** 0.5)
    transposed = a.T
    weights = 1 / (a.power(2) @ np.ones(a.shape[1]))
    v = np.ones(a.shape[1])
    for _ in range(5):
        v = transposed @ (weights * (a @ (v / np.linalg.norm(v))))
    ray_steps = share / step / np.linalg.norm(v) * weights
    edge_step = (1 - share) / step / 8
    x, rays = np.zeros((size, size)), np.zeros(len(b))
    edges, differences = np.zeros((2, 2, size, size))
    for _ in range(100_000):
        pull = (transposed @ rays).reshape(size, size) - edges[0] - edges[1]
        pull[:, 1:] += edges[0, :, :-1]
        pull[1:] += edges[1, :-1]
        following = np.maximum(x - step * pull, 0)
        if is_done(following.ravel()):
            return following.ravel()
        ahead = 2 * following - x
        rays += relaxation * ray_steps * (a @ ahead.ravel() - b)
        np.subtract(ahead[:, 1:], ahead[:, :-1], out=differences[0, :, :-1])
        np.subtract(ahead[1:], ahead[:-1], out=differences[1, :-1])
        raised = edges + edge_step * differences
        raised /= np.maximum(1, np.sqrt(raised[0] ** 2 + raised[1] ** 2))
        edges += relaxation * (raised - edges)
        x += relaxation * (following - x)
    raise RuntimeError("the primal-dual method did not converge")
