"""All that the robot learns of an unknown target from the poses that it accepts: its map, its solid and its lenses."""

import math

import numpy as np

from rambo.autonomy.mapping.estimator import MappedPose
from rambo.autonomy.mapping.lenses import LensFinder
from rambo.autonomy.mapping.map import Keyframe
from rambo.autonomy.mapping.mapper import Mapper
from rambo.autonomy.mapping.solid import Solid
from rambo.geometry import Floats, Pose
from rambo.geometry.vec3 import fibonacci_sphere
from rambo.interface import Diode

_NODES = 120_000
_SIDES, _UNSEEN_RAD = fibonacci_sphere(42), math.radians(35)  # a side is unseen if no keyframe is this near to it


class Survey:
    def __init__(self, mapper: Mapper, lens_radius_m: float) -> None:
        self.mapper, self.solid, self._finder = mapper, Solid(mapper, _NODES), LensFinder(mapper.map, lens_radius_m)
        self._finder.look(mapper.map.keyframes[0], mapper.reach)
        self._trail: dict[float, tuple[Keyframe, Floats]] = {}  # by each pose's time: a keyframe, and its camera in W

    def add(self, t_s: float, X_WC: Pose, found: MappedPose) -> bool:
        """True where that has adjusted the whole map, and so the poses before it."""
        mapper, map_, adjusted = self.mapper, self.mapper.map, self.mapper.adjusted
        nearest = map_.keyframes[map_.nearest(found.posterior, 1)[0]]
        self._trail[t_s] = nearest, (X_WC @ found.X_CB).matrix @ Pose(nearest.X_CB).inverse().matrix
        if mapper.wants(found.posterior):
            mapper.add(t_s, found.pyramid, found.posterior)
            self._finder.look(map_.keyframes[-1], mapper.reach)
        if mapper.adjusted != adjusted:
            for lens in self._finder.lenses:
                self._finder.place(lens)
        return mapper.adjusted != adjusted

    def poses(self) -> dict[float, Pose]:
        """X_WB by time, as the keyframes now stand."""
        return {t_s: Pose(X_WK @ keyframe.X_CB) for t_s, (keyframe, X_WK) in self._trail.items()}

    @property
    def lenses(self) -> list[Diode]:
        return [lens.diode for lens in self._finder.lenses if lens.diode]

    def unseen_sides(self) -> Floats:
        """Directions (N, 3) from the target's middle."""
        return np.asarray(_SIDES[(_SIDES @ self.mapper.map.bearings().T).max(1) < math.cos(_UNSEEN_RAD)])
