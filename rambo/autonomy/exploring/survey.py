"""All that the robot learns of an unknown target from the poses that it accepts: its map, its solid and its lenses."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from rambo.autonomy.mapping.estimator import MappedPose
from rambo.autonomy.mapping.first_map import points_in
from rambo.autonomy.mapping.lenses import LensFinder
from rambo.autonomy.mapping.map import Keyframe
from rambo.autonomy.mapping.mapper import Mapper
from rambo.autonomy.mapping.solid import Solid
from rambo.autonomy.perception.picture import Pyramid
from rambo.geometry import Floats, Pose
from rambo.geometry.solid import convex_hull
from rambo.geometry.vec3 import fibonacci_sphere
from rambo.interface import Diode, PoseEstimate, Reconstruction

_NODES, _SOLID_S = 120_000, 1.0  # of the solid's grid, and between its updates
_SURE_RAD, _FEWEST_POINTS = math.radians(0.6), 100
_SIDES, _UNSEEN_RAD = fibonacci_sphere(42), math.radians(35)  # a side is unseen if no keyframe is this near to it


class Survey:
    def __init__(self, mapper: Mapper, lens_radius_m: float) -> None:
        self._mapper, self.map = mapper, mapper.map
        self._solid, self._finder = Solid(mapper, _NODES), LensFinder(self.map, lens_radius_m)
        self._finder.look(self.map.keyframes[0], mapper.reach)
        self._trail: dict[float, tuple[Keyframe, Floats]] = {}  # by each pose's time: a keyframe, and its camera in W
        self._shaped_s, self._shaped_with = -math.inf, 0  # when the solid was last updated, and to how many keyframes
        self.shape: Reconstruction | None = None
        self.hull = convex_hull(np.array(list(itertools.product(*np.transpose(mapper.limits.box())))))

    def add(self, t_s: float, X_WC: Pose, found: MappedPose) -> bool:
        """True where that has adjusted the whole map, and so the poses before it."""
        mapper, keyframes, adjusted = self._mapper, self.map.keyframes, self._mapper.adjusted
        nearest = keyframes[self.map.nearest(found.posterior, 1)[0]]
        self._trail[t_s] = nearest, (X_WC @ found.X_CB).matrix @ Pose(nearest.X_CB).inverse().matrix
        if found.is_firm and mapper.wants(found.posterior):
            self._add_keyframe(t_s, found.pyramid, found.posterior)
        if mapper.adjusted != adjusted:
            for lens in self._finder.lenses:
                self._finder.place(lens)
        return mapper.adjusted != adjusted

    def extend(self, t_s: float, pyramid: Pyramid, expected: PoseEstimate) -> None:
        """Map a new side that no landmark reaches, by the forecast alone, if that is sure and the frame shows it."""
        X_CB, covariance = expected.X_CB.matrix.copy(), expected.covariance
        is_sure = covariance is not None and covariance[:3, :3].trace() < _SURE_RAD**2
        is_new = is_sure and self.map.is_unmapped(X_CB) and self._mapper.wants(X_CB)
        if is_new and len(points_in(pyramid, self._mapper.reach.transformed(X_CB))) > _FEWEST_POINTS:
            self._add_keyframe(t_s, pyramid, X_CB)

    def _add_keyframe(self, t_s: float, pyramid: Pyramid, X_CB: Floats) -> None:
        self._mapper.add(t_s, pyramid, X_CB)
        self._finder.look(self.map.keyframes[-1], self._mapper.reach)

    def poses(self) -> dict[float, Pose]:
        """X_WB by time, as the keyframes now stand."""
        return {t_s: Pose(X_WK @ keyframe.X_CB) for t_s, (keyframe, X_WK) in self._trail.items()}

    def reshape(self, t: float, diode_of: Mapping[str, str]) -> None:
        """Bring `shape` and `hull` up to date. The landmarks are in the hull too, since a grid may lose a thin part."""
        if is_stale := t >= self._shaped_s + _SOLID_S and len(self.map.keyframes) > self._shaped_with:
            self._solid.update()
            self._shaped_s, self._shaped_with = t, len(self.map.keyframes)
        lenses = tuple(replace(lens, name=diode_of.get(lens.name, "")) for lens in self.lenses)
        is_renamed = not self.shape or [lens.name for lens in lenses] != [lens.name for lens in self.shape.lenses]
        if (solid := self._solid.shape) and (is_stale or is_renamed):
            self.shape = replace(solid, lenses=lenses)
            self.hull = convex_hull(np.vstack([solid.mesh.vertices, self.map.sure_points()]))

    @property
    def lenses(self) -> list[Diode]:
        return [lens.diode for lens in self._finder.lenses if lens.diode]

    def unseen_sides(self) -> Floats:
        """Directions (N, 3) from the target's middle."""
        return np.asarray(_SIDES[(_SIDES @ self.map.bearings().T).max(1) < math.cos(_UNSEEN_RAD)])
