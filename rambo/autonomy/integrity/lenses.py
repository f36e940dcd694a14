"""Where each lens really is: seen in a frame, it is aimed at as seen, whatever is wrong with drawing or pose."""

import math

import numpy as np

from rambo.autonomy.pose.correspondences import LENS
from rambo.autonomy.pose.vision import TrackedPose
from rambo.geometry import Floats, Pose
from rambo.interface import Briefing, Diode

_SETTLING_S, _MOST_GAIN = 0.15, 0.7
_NOISE_SHARE = 0.05  # of a lens's radius: an offset about this small is the picture's, and not the lens's


class LensOffsets:
    def __init__(self, briefing: Briefing) -> None:
        self._centre, self._noise_m = briefing.mesh.centre, _NOISE_SHARE * briefing.task.lens_radius_m
        self._gain = min(1 / (_SETTLING_S * briefing.cameras[0].rate_hz), _MOST_GAIN)
        self._offsets: dict[str, Floats] = {}
        self._reach_m = 2 * briefing.task.lens_radius_m
        self.seen_s: dict[str, float] = {}
        self.missing: str | None = None  # the lens last looked for, if it was plainly not there

    def forget(self) -> None:
        self._offsets, self.seen_s, self.missing = {}, {}, None

    def offset_B(self, name: str) -> Floats:
        offset = self._offsets.get(name, np.zeros(3))
        return np.asarray(offset * max(0.0, 1 - self._noise_m**2 / (offset.dot(offset) + 1e-30)))

    def look(self, t: float, diode: Diode, seen: TrackedPose, X_CB: Pose) -> None:
        """X_CB is the believed pose in that frame. Only an offset across the line of sight shows."""
        kinds, places = seen.rows["kind"], seen.rows["p_B"]
        rows = [
            k for k in np.flatnonzero(kinds == LENS) if math.dist(places[k], diode.p_BD - self._centre) < self._reach_m
        ]
        self.missing = diode.name if rows and not seen.rows["count"][rows[0]] else None
        if rows and not self.missing:
            offset, self.seen_s[diode.name] = self._offsets.get(diode.name, np.zeros(3)), t
            ray, p_C = seen.pinhole.rays(seen.rows["pixel"][rows[0]]), X_CB.apply(diode.p_BD + offset)
            self._offsets[diode.name] = offset + self._gain * (ray * ray.dot(p_C) - p_C).dot(X_CB.R)
