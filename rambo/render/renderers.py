"""The renderers, by the names that `camera.renderer` takes."""

from collections.abc import Callable, Sequence
from typing import Protocol

from rambo.geometry.arrays import Floats
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.pose import Pose
from rambo.render.flat.renderer import FlatRenderer
from rambo.render.model import Light, Model
from rambo.render.pybullet import PyBulletRenderer
from rambo.render.sensor import Shades


class Renderer(Protocol):
    def draw(self, X_WC: Pose, X_WM: Floats) -> Shades:
        """The view from C with model k at X_WM[k]. The next call may reuse the array."""
        ...

    def close(self) -> None: ...


RENDERERS: dict[str, Callable[[Sequence[Model], Light, Pinhole], Renderer]] = {
    "fast": FlatRenderer,
    "pybullet": PyBulletRenderer,
}
