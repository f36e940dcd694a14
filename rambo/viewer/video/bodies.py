"""The cell's bodies as the video shows them: the scenery of the wrist camera, over a floor or before the Earth."""

from dataclasses import replace

import numpy as np

from rambo.geometry import Floats, Image, Pinhole, Pose
from rambo.render.materials import RGB, coloured
from rambo.render.model import Model, box, joined
from rambo.render.sensor import Shades
from rambo.render.sunlit.sky import EarthBackdrop
from rambo.scenario.scene import Scene
from rambo.sim.scenery import lab_of, model_poses, scenery_of
from rambo.sim.state import WorldState
from rambo.viewer.video.floor import DARK, draw_floor, shaded
from rambo.viewer.video.pen import Pen
from rambo.viewer.video.studio import Studio, radiance_of
from rambo.viewer.video.trim import trim_of

_CLUTTER_HUE, _EARTH_SHARE = (0.26, 0.36, 0.57), 0.45  # both are dim, so that what is drawn over them stands out
_BEHIND_CAMERA = Pose.of(np.eye(3), [0, 0, -1e6]).matrix


class Bodies:
    def __init__(self, scene: Scene, pinhole: Pinhole) -> None:
        self._scene, self._pinhole, scenery, links = scene, pinhole, scenery_of(scene), len(scene.arm.axes) + 1
        arm = [joined([model, trim_of(scene, link)]) for link, model in enumerate(scenery.models[:links])]
        # The lab's walls are left out, and each piece of it is a model of its own, to be hidden when it is in the way.
        models = [*arm, scenery.models[links], joined([]), *scenery.models[links + 2 :]]
        self._extremes, self._clutter = [_extremes(model) for model in models], _clutter(scene)
        self._studio, light = Studio([*models, *self._clutter], pinhole), scenery.light
        self._earth = EarthBackdrop(light.earth, light.sun_W, pinhole, RGB) if light.earth else None
        self._floor: tuple[bytes, Image] | None = None

    def draw(self, state: WorldState, X_CW: Pose, X_WD: Pose, clear_m: float) -> tuple[Image, Pen]:
        """The floor lies in D, which is the world unless there is a deck. No clutter is drawn within `clear_m`."""
        X_WM = model_poses(state, self._scene.arm)
        shown = (X_CW.apply(piece.vertices)[:, 2].min() > clear_m for piece in self._clutter)
        X_CM = np.array([*X_CW.matrix @ X_WM, *(X_CW.matrix if is_shown else _BEHIND_CAMERA for is_shown in shown)])
        return self._studio.draw(X_CM, self._backdrop(state.t_s, X_CW, X_WD, X_WM))

    def _backdrop(self, t_s: float, X_CW: Pose, X_WD: Pose, X_WM: Floats) -> Shades:
        pinhole, X_CD = self._pinhole, X_CW @ X_WD
        if not self._scene.scenario.world.floor:
            planes = np.zeros((3, pinhole.height, pinhole.width), np.float32)
            if self._earth:
                self._earth.draw(X_CW.R.T, t_s, _EARTH_SHARE, planes)
            return np.add(planes, radiance_of(np.full((1, 1, 3), DARK, np.uint8)), out=planes)
        if self._floor is None or self._floor[0] != X_CD.matrix.tobytes():
            self._floor = X_CD.matrix.tobytes(), draw_floor(pinhole, X_CD.inverse(), self._scene.arm.X_W0[:3, 3])
        X_DM = map(Pose, X_WD.inverse().matrix @ X_WM)
        bodies_D = (X.apply(points) for X, points in zip(X_DM, self._extremes, strict=True))
        return radiance_of(shaded(self._floor[1], pinhole, X_CD, bodies_D))


def _clutter(scene: Scene) -> list[Model]:
    """The lab's boxes and struts, in the world's frame."""
    pieces = lab_of(scene).pieces if scene.scenario.world.backdrop == "lab" else []
    boxes = (box(piece.X_WP, piece.half_sizes, coloured(_CLUTTER_HUE, 0.04 + 0.1 * piece.albedo)) for piece in pieces)
    return [replace(model, casts_shadow=False) for model in boxes]


def _extremes(model: Model) -> Floats:
    """A few points that have nearly the model's convex hull."""
    points, directions = model.vertices, np.random.default_rng(0).normal(size=(3, 100))
    return points[np.unique((points @ directions).argmax(0))] if len(points) else points
