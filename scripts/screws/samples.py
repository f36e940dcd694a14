"""Three points before and after a known motion: as Fenton and Shi made them, and as a stereo pair measures them."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np
from scipy.spatial.transform import Rotation

from rambo.geometry import Floats, Image, Pinhole, Polyhedron, Pose
from rambo.geometry.screw import Screw
from rambo.render.light import Light
from rambo.render.model import solid
from rambo.render.renderers import RENDERERS, Renderer
from rambo.render.sensor import expose
from rambo.scenario.scene import load_scene

CAMERA, BASELINE_M, RANGE_M = Pinhole.centred(640, 480, 520), 0.08, 0.75
_P_LC = np.array([[0.0, 0, 0], [BASELINE_M, 0, 0]])  # the left and right cameras, in the left one
_LIGHT = Light(sun_W=np.array([-0.48, -0.6, -0.64]), ambient=0.25, background=5.0)
_NOISE_GRAY = 2.0
_MOST_ROW_GAP_PX = 0.25  # a corner that is further from its epipolar line was badly located


class Sample(NamedTuple):
    initial: Floats  # (3, 3) the true points, one a row
    truth: Screw
    measured: Floats  # (2, 3, 3) the initial and final points that a method is given


def motion(screw: Screw) -> Pose:
    return Pose(screw.displacements(np.ones(1))[0])


def appendix() -> Sample:
    """The paper's own example (A1–A3), whose points are printed to five decimals."""
    initial = np.array([[3.51542, 0.48235, 3.43593], [3.18322, 0.69586, 1.23011], [1.66537, 2.29896, 0.97893]])
    final = np.array([[3.44738, 2.94288, 5.02296], [2.99723, 2.91118, 2.82798], [0.78293, 2.91222, 2.64402]])
    axis, point = np.array([0.04864213, 0.02074652, 0.99860078]), np.array([0.46231923, 1.45288157, -0.05270418])
    return Sample(initial, Screw(axis, point, 1.63255501, 0.81610703), np.array([initial, final]))


def random_sample(rng: np.random.Generator) -> Sample:
    """Exact points and a screw, drawn uniformly. The paper gives no ranges, so these are of its example's size."""
    initial, axis, point = rng.uniform(0, 4, (3, 3)), _direction(rng), rng.uniform(-2, 2, 3)
    truth = Screw(axis, point - (point @ axis) * axis, rng.uniform(0, 2), rng.uniform(0.1, math.pi - 0.1))
    return Sample(initial, truth, np.array([initial, motion(truth).apply(initial)]))


def scaled(sample: Sample, error: float, rng: np.random.Generator) -> Sample:
    """The paper's data error (equation 33). Each set of points gets its own sign, or the motion would stay rigid."""
    return sample._replace(measured=sample.measured * (1 + error * rng.choice([-1, 1], (2, 1, 1))))


def stereo_samples(rng: np.random.Generator) -> Iterator[Sample]:
    """Corners of the keystone, measured in rendered pairs before and after it turns by 10–30° and slides up to 2 cm.

    Corners are matched by the truth, and located to a fraction of a pixel from the images alone. Of those that all
    four images show, the three that span the largest triangle are used. Points are in the left camera's frame.
    """
    mesh = load_scene("tumble").mesh
    renderer = RENDERERS["fast"]([solid(mesh)], _LIGHT, CAMERA)
    centre = np.array([BASELINE_M / 2, 0, RANGE_M])
    while True:
        R, axis = Rotation.random(rng=rng).as_matrix(), _direction(rng)
        truth = Screw(axis, centre - (centre @ axis) * axis, rng.uniform(0, 0.02), math.radians(rng.uniform(10, 30)))
        X_LB = Pose.of(R, centre - R @ mesh.centre)
        pixels = np.array([_corners(renderer, mesh, X, rng) for X in (X_LB, motion(truth) @ X_LB)])
        found = np.flatnonzero((np.abs(pixels[:, 0, :, 1] - pixels[:, 1, :, 1]) < _MOST_ROW_GAP_PX).all(0))
        if len(found) >= 3:
            three = max(map(list, itertools.combinations(found, 3)), key=lambda ks: _area(mesh.vertices[ks]))
            yield Sample(
                X_LB.apply(mesh.vertices[three]), truth, triangulated(pixels[:, 0, three], pixels[:, 1, three])
            )


def with_pixel_noise(sample: Sample, sigma_px: float, rng: np.random.Generator) -> Sample:
    """A stereo sample, triangulated again with Gaussian noise added to its corners in each image."""
    left, right = (CAMERA.project(sample.measured - p_LC) + rng.normal(0, sigma_px, (2, 3, 2)) for p_LC in _P_LC)
    return sample._replace(measured=triangulated(left, right))


def triangulated(left: Floats, right: Floats) -> Floats:
    """Matched pixels (..., 2) of the rectified pair to points (..., 3)."""
    u, v = left[..., 0] - CAMERA.cx, (left[..., 1] + right[..., 1]) / 2 - CAMERA.cy
    return np.stack([u, v, np.full_like(u, CAMERA.fx)], -1) * BASELINE_M / (left - right)[..., :1]


def _corners(renderer: Renderer, mesh: Polyhedron, X_LB: Pose, rng: np.random.Generator) -> Floats:
    """(2, V, 2): each vertex of a convex mesh in the left and right images, or NaN where it is not found."""
    pixels = np.full((2, len(mesh.vertices), 2), np.nan)
    for view, p_LC in zip(pixels, _P_LC, strict=True):
        shades = renderer.draw(Pose.of(np.eye(3), p_LC), X_LB.matrix[None])
        p_CP = X_LB.apply(mesh.vertices) - p_LC
        facing = np.vecdot(mesh.normals @ X_LB.R.T, p_CP[mesh.triangles[:, 0]]) < 0
        seen = np.unique(mesh.triangles[facing])
        view[seen] = _refined(expose(shades, _NOISE_GRAY, int(rng.integers(2**32)), 0), CAMERA.project(p_CP[seen]))
    return pixels


def _refined(image: Image, near: Floats) -> Floats:
    """From the nearest whole pixels. OpenCV returns its start where it finds no corner, and those become NaN."""
    starts = np.rint(near).astype(np.float32)
    found = cv2.cornerSubPix(image, starts.copy(), (5, 5), (-1, -1), (cv2.TERM_CRITERIA_COUNT, 30, 0))
    return np.where((found == starts).all(1, keepdims=True), np.nan, found)


def _area(corners: Floats) -> float:
    return float(np.linalg.norm(np.cross(*(corners[1:] - corners[0])))) / 2


def _direction(rng: np.random.Generator) -> Floats:
    vector = rng.normal(size=3)
    return vector / np.linalg.norm(vector)
