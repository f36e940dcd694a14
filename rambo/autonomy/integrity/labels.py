"""Which lens is which, where the target and its lenses look the same after a turn. Only a trial can tell."""

import math
from collections.abc import Collection

from rambo.autonomy.pose.model import lenses_of
from rambo.geometry.symmetry import symmetries_of
from rambo.geometry.wireframe import wireframe_of
from rambo.interface import Briefing, Diode, Pose


class Labels:
    """Keeps every X_BB that might still take the believed pose to the true one."""

    def __init__(self, briefing: Briefing) -> None:
        self._diodes, lenses = briefing.diodes, lenses_of(briefing.diodes, briefing.task.lens_radius_m)
        symmetries = symmetries_of(wireframe_of(briefing.mesh)) if briefing.diodes or briefing.task.capture else []
        self._all = [X_BB for X_BB in symmetries if lenses.unchanged_by(X_BB)]
        self._possible, self._tried = self._all, 0

    def next_guess(self) -> Pose | None:
        """After the jaws have closed on nothing: the X_BB to the next pose that looks the same, if there is one."""
        self._tried, count = self._tried + 1, len(self._all)
        return self._all[(self._tried - 1) % count].inverse() @ self._all[self._tried % count] if count > 1 else None

    def correction(self, aimed: Diode, lightable: Collection[str], lit: str | None) -> Pose | None:
        """After a whole dwell on `aimed`, which lit a diode or none: the X_BB to apply, if the pose must be wrong."""
        for candidates in (self._possible, self._all):  # the second after a new track, which forgets what was known
            fitting = [X_BB for X_BB in candidates if self._would_light(X_BB, aimed, lightable) == lit]
            if fitting:
                self._possible = [fitting[0].inverse() @ X_BB for X_BB in fitting]
                return None if fitting[0] is candidates[0] else fitting[0]
        return None

    def _would_light(self, X_BB: Pose, aimed: Diode, lightable: Collection[str]) -> str | None:
        actual = min(self._diodes, key=lambda diode: math.dist(X_BB.apply(diode.p_BD), aimed.p_BD))
        return actual.name if actual.name in lightable else None
