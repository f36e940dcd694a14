"""Line segments (N, 2, dimensions), and vectors in the plane."""

import numpy as np

from rambo.geometry import Floats


def lengths_of(segments: Floats) -> Floats:
    return np.asarray(np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1))


def cross_2d(a: Floats, b: Floats) -> Floats:
    return np.asarray(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])
