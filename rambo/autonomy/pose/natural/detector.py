"""The target in a picture that may hold anything, from its shape alone."""

import math

import numpy as np

from rambo.autonomy.perception.corners import loose_sketch_of
from rambo.autonomy.perception.picture import WorkingImages, shrunk
from rambo.autonomy.pose.detection.hulls import HullMatcher
from rambo.autonomy.pose.detection.votes import Voter
from rambo.autonomy.pose.duplicates import SAME_NATURAL_FIT
from rambo.autonomy.pose.natural.fitter import Fit, Fitter
from rambo.autonomy.pose.view import writable
from rambo.geometry import Floats, Pinhole, Polyhedron, Pose
from rambo.geometry.mat3 import exp_map
from rambo.geometry.symmetry import corner_symmetries
from rambo.geometry.wireframe import Wireframe

_WORKING_SIDE_PX, _SHRINKS = 640, (1, 2)
_PAIRINGS, _MOST_TRIANGLES, _CLUSTERS, _HULLS, _FINALISTS = 120_000, 4000, 30, 8, 4
_NUDGES = [np.array(exp_map((x, y, 0.0))) for x, y in ((0, 0), (0.12, 0), (-0.12, 0), (0, 0.12), (0, -0.12))]


class Detector:
    def __init__(self, mesh: Polyhedron, voting: Wireframe, pinhole: Pinhole, fitter: Fitter) -> None:
        symmetries = corner_symmetries(voting)
        self._fitter, self._symmetries = fitter, np.array([X_MM.matrix for X_MM in symmetries])
        self._level = max(0, round(2 * math.log2(max(pinhole[:2]) / _WORKING_SIDE_PX)))
        smaller = shrunk(pinhole, 2 ** (self._level / 2))
        self._voter = Voter(voting, smaller, symmetries, up_to_symmetry=True)
        self._hulls = HullMatcher(mesh, smaller, self._symmetries)

    def candidates(self, pictures: WorkingImages) -> list[Fit]:
        """A few different poses, the most convincing first."""
        picture, most = pictures[self._level], min(_PAIRINGS // max(1, len(self._voter.triangles)), _MOST_TRIANGLES)
        sketches = [loose_sketch_of(picture.image, picture.noise, shrink, most) for shrink in _SHRINKS]
        votes = [vote for sketch in sketches for vote in self._voter.clusters(sketch, _CLUSTERS)]
        votes += self._hulls.poses(sketches[-1].segments, _HULLS)
        finalists = self._distinct([self._fitted(pictures, vote) for vote in votes])
        # Texture beside an edge can hold a fit a little way off, so each is also started from all round.
        nudged = [Pose.of(R @ fit.X_CM[:3, :3], fit.X_CM[:3, 3]) for fit in finalists for R in _NUDGES]
        return self._distinct(finalists + [self._fitted(pictures, guess) for guess in nudged])

    def twins(self, X_CM: Floats) -> Floats:
        """The poses in which the main edges lie as they do in this one, which is the first."""
        return np.asarray(X_CM @ self._symmetries)

    def _fitted(self, pictures: WorkingImages, guess: Pose) -> Fit:
        X_CM = writable(guess)
        return self._fitter.refined(pictures, self._fitter.level_for(X_CM), X_CM, 3.0, by_texture=False)

    def _distinct(self, fits: list[Fit]) -> list[Fit]:
        kept: list[Fit] = []
        for fit in sorted(fits, key=lambda fit: -fit.edge_score):
            twins = self.twins(fit.X_CM)
            if len(kept) < _FINALISTS and not any(SAME_NATURAL_FIT.near(other.X_CM[None], twins) for other in kept):
                kept.append(fit)
        return kept
