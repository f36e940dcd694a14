"""How far to trust an averaged pose. The paper has no such step, and nothing here moves a pose.

A tracker needs a covariance to weigh a pose and a score to choose between hypotheses.

The score counts the vertices that lie on corners and the lenses that lie on dark discs, after allowing for the pose's
likely error. The covariance grows with the triangles' apparent size, and has a bias term that more votes do not shrink.
Its six constants were tuned on rendered frames, mainly of the keystone.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.perception.picture import Picture
from rambo.autonomy.pose.modalities.lens import lens_correspondences
from rambo.autonomy.pose.model import Lenses
from rambo.geometry import Flags, Floats, Image, Ints, Pinhole, Pose
from rambo.geometry.compiled import kernel
from rambo.geometry.displacement import covariance_at
from rambo.geometry.mat3 import exp_map
from rambo.geometry.pose import skew
from rambo.geometry.vec3 import row
from rambo.geometry.view import View, camera_in_body, faces_camera, in_camera, is_unhidden, view_of
from rambo.geometry.wireframe import Wireframe

HIDDEN, INNER, OUTLINE = 0, 1, 2
_CORNER_PX, _MATCHED_PX, _LENS_SEARCH_PX = 2.0, 7.0, 4
_OWN_DEPTH_SHARE = 0.99  # a vertex is hidden by a face that is nearer than this share of its depth
_CORNER, _MISSING_CORNER, _LENS, _MISSING_LENS = 10.0, 5.0, 20.0, 40.0  # in a score
# Each σ is a bias that no number of votes removes and a scatter that falls with their root, both times the span.
_TURN, _SIDEWAYS, _DEPTH = (0.1, 0.4), (0.14, 0.3), (0.7, 0.9)  # in radians, and in lengths of a side
_LEAST_SPAN = 0.15  # below this, the corners' errors and the tables' steps matter more than paraperspective
_CROSS = np.array([-skew(axis).ravel() for axis in np.eye(3)])  # a lever to the derivative of its end by a turn


class Verdict(NamedTuple):
    score: float
    matched: Flags  # for each image corner, whether a vertex lies on it
    chi_square: float  # χ², six degrees of freedom, of the error in the pose that the corners suggest


def covariance_of(X_CB: Pose, p_BG: Floats, side: float, votes: int) -> Floats:
    """Of the mean of so many votes, from triangles whose sides are about `side` long.

    Paraperspective errs in proportion to the span, which is a side over the distance, and most in the distance.
    """
    p_CG = X_CB.apply(p_BG)
    distance = math.hypot(*p_CG)
    span, radial = max(side / distance, _LEAST_SPAN), np.outer(p_CG, p_CG) / distance**2
    turn, sideways, depth = (span**2 * (bias**2 + scatter**2 / votes) for bias, scatter in (_TURN, _SIDEWAYS, _DEPTH))
    at_centre = turn * np.eye(6)
    at_centre[3:, 3:] = side**2 * (sideways * (np.eye(3) - radial) + depth * radial)
    return covariance_at(-(X_CB.R @ p_BG), at_centre)


class Checker:
    def __init__(self, wireframe: Wireframe, pinhole: Pinhole, lenses: Lenses) -> None:
        self._wireframe, self._pinhole, self._lenses = wireframe, pinhole, lenses

    def judge(
        self, X_CB: Pose, covariance: Floats, paired: tuple[Floats, Floats], corners: Floats, image: Image, noise: float
    ) -> Verdict:
        """Whether vertices and lenses are where the frame has them, allowing for the error that the pose may have.

        `paired` holds the vertices that the votes matched, in B, and the pixels to which they matched them.
        """
        error = self._likely_error(X_CB, covariance, *paired)
        allowed = Pose.of(np.array(exp_map(tuple(error[:3].tolist()))) @ X_CB.R, X_CB.p + error[3:]).matrix.copy()
        view = view_of(self._wireframe, False, self._pinhole, allowed)
        kinds = vertex_kinds(self._wireframe, view)
        expected = self._pinhole.project(Pose(allowed).apply(self._wireframe.vertices[kinds != HIDDEN]))
        similarity = np.maximum(1 - ((expected[:, None] - corners) ** 2).sum(2) / _MATCHED_PX**2, 0)
        unmatched = np.count_nonzero((similarity.max(1) == 0) & (kinds[kinds != HIDDEN] == OUTLINE))
        picture = Picture(image, noise, self._pinhole)
        lenses = lens_correspondences(self._lenses, view, picture, allowed, _LENS_SEARCH_PX)["count"][::2]
        matches = similarity.max(0, initial=0)
        score = _CORNER * matches.sum() - _MISSING_CORNER * unmatched
        score = score + np.where(lenses, _LENS, -_MISSING_LENS).sum()
        return Verdict(float(score), matches > 0, float(error @ np.linalg.solve(covariance, error)))

    def _likely_error(self, X_CB: Pose, covariance: Floats, p_BP: Floats, pixels: Floats) -> Floats:
        """The mean of the pose's error, to first order, given that the points P show at these pixels."""
        levers = p_BP @ X_CB.R.T
        p_CP = levers + X_CB.p
        by_shift = np.zeros((len(p_CP), 2, 3))
        by_shift[:, 0, 0], by_shift[:, 1, 1] = self._pinhole.fx / p_CP[:, 2], self._pinhole.fy / p_CP[:, 2]
        by_shift[:, :, 2] = -(by_shift @ p_CP[:, :, None])[..., 0] / p_CP[:, 2:]
        J = np.concatenate([by_shift @ (levers @ _CROSS).reshape(-1, 3, 3), by_shift], axis=2).reshape(-1, 6)
        residuals, information = (pixels - self._pinhole.project(p_CP)).ravel(), np.linalg.inv(covariance)
        weights = np.full(len(residuals), _CORNER_PX**-2)
        for _ in range(3):  # a corner that was taken for the wrong vertex loses its weight
            error = np.linalg.solve(information + (J.T * weights) @ J, J.T @ (weights * residuals))
            weights = 1 / (_CORNER_PX**2 + ((residuals - J @ error) ** 2).reshape(-1, 2).sum(1).repeat(2))
        return np.asarray(error, np.float64)


@kernel
def vertex_kinds(wireframe: Wireframe, view: View) -> Ints:
    """HIDDEN, which includes out of frame; on the OUTLINE, where a corner is sure to show; or INNER."""
    kinds, p_BC = np.zeros(len(wireframe.vertices), np.int64), camera_in_body(view.X_CB)
    for e in range(len(wireframe.edges)):
        edge = wireframe.edges[e]
        left, right = faces_camera(wireframe, edge[2], p_BC), faces_camera(wireframe, edge[3], p_BC)
        for end in range(2 if left or right else 0):
            kinds[edge[end]] = max(kinds[edge[end]], OUTLINE if left != right else INNER)
    for i in range(len(kinds)):
        p_C = in_camera(view.X_CB, row(wireframe.vertices, i))
        if not is_unhidden(view, p_C, (1 - _OWN_DEPTH_SHARE) * p_C[2]):
            kinds[i] = HIDDEN
    return kinds
