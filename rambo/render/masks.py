"""Which pixels one model covers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Image, Pinhole, Pose
from rambo.render.flat.renderer import FlatRenderer
from rambo.render.model import WHITE, Light, Model

_FLAT = Light(sun_W=np.array([0.0, 0.0, 1.0]), ambient=1.0, background=0.0)


class Masks(NamedTuple):
    """1 where the model covers more than half a pixel, and 0 elsewhere."""

    visible: Image
    whole: Image  # as if nothing else were there
    wide: Image  # likewise, with a margin of one frame on every side

    @property
    def visible_share(self) -> float:
        return min(1.0, int(np.count_nonzero(self.visible)) / max(int(np.count_nonzero(self.wide)), 1))


class TargetMasks:
    def __init__(self, models: Sequence[Model], target: int, pinhole: Pinhole) -> None:
        """`target` counts among the models."""
        width, height, fx, fy, cx, cy = pinhole
        painted = [m._replace(albedos=np.full_like(m.albedos, k == target)) for k, m in enumerate(models)]
        self._target, self._frame = target, np.s_[height : 2 * height, width : 2 * width]
        self._among_all = FlatRenderer(painted, _FLAT, pinhole)
        wide = Pinhole(3 * width, 3 * height, fx, fy, cx + width, cy + height)
        self._alone = FlatRenderer([painted[target]], _FLAT, wide)

    def draw(self, X_WC: Pose, X_WM: Floats) -> Masks:
        wide = (self._alone.draw(X_WC, X_WM[self._target, None]) > WHITE / 2).view(np.uint8)
        whole = wide[self._frame]
        return Masks(whole & (self._among_all.draw(X_WC, X_WM) > WHITE / 2), whole, wide)
