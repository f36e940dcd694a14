"""The renderers, by the names that `camera.renderer` takes, and a distorting lens for any of them."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Protocol

import cv2
import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.optics import Optics, PixelMap
from rambo.render.flat.renderer import FlatRenderer
from rambo.render.light import Light
from rambo.render.materials import GREY, Channel
from rambo.render.model import Model
from rambo.render.pybullet import PyBulletRenderer
from rambo.render.sensor import Shades


class Renderer(Protocol):
    background: float  # what it gives for empty space

    def draw(self, X_WC: Pose, X_WM: Floats, t_s: float = 0.0) -> Shades:
        """The view from C with model k at X_WM[k]. The next call may reuse the array."""
        ...

    def close(self) -> None: ...


def _sunlit(models: Sequence[Model], light: Light, pinhole: Pinhole, channels: Sequence[Channel] = GREY) -> Renderer:
    from rambo.render.sunlit.renderer import SunlitRenderer  # a flat run would load its kernels for nothing

    return SunlitRenderer(models, light, pinhole, channels)


# The flat ones give grey levels, and `sunlit` gives radiance. Each takes models, light, pinhole and channels.
RENDERERS: dict[str, Callable[..., Renderer]] = {"fast": FlatRenderer, "pybullet": PyBulletRenderer, "sunlit": _sunlit}


class DistortingRenderer:
    """Draws a wider undistorted picture, and looks each pixel up in it. A pixel with no ray shows the background."""

    def __init__(
        self, name: str, models: Sequence[Model], light: Light, optics: Optics, channels: Sequence[Channel] = GREY
    ) -> None:
        undistorted, self._map = undistorted_view(optics)
        self._renderer = RENDERERS[name](models, light, undistorted, channels)

    def draw(self, moments: Sequence[tuple[Pose, Floats]], t_s: float = 0.0) -> Shades:
        """The mean of the views, each from X_WC with model k at X_WM[k]. The next call may reuse the array."""
        shades = self._renderer.draw(*moments[0], t_s)
        if len(moments) > 1:
            shades = shades.copy()
            for moment in moments[1:]:
                shades += self._renderer.draw(*moment, t_s)
            shades *= np.float32(1 / len(moments))
        if self._map is not None:
            border = (self._renderer.background,) * 3
            shades = np.asarray(cv2.remap(shades, self._map, None, cv2.INTER_LINEAR, borderValue=border))
        return shades

    def close(self) -> None:
        self._renderer.close()


@lru_cache(1)
def undistorted_view(optics: Optics) -> tuple[Pinhole, PixelMap | None]:
    """The pinhole to draw with, and the map from its picture to the camera's, where the two differ."""
    undistorted = optics.covering()
    return undistorted, optics.distortion_map(undistorted) if optics.distortion else None
