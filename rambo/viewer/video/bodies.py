"""The cell's bodies in the video, over a floor or before the Earth."""

import numpy as np

from rambo.geometry import Floats, Image, Pinhole, Pose
from rambo.render.model import Model
from rambo.render.sensor import Shades
from rambo.scenario.scene import Scene
from rambo.sim.scenery import model_poses
from rambo.sim.state import WorldState
from rambo.viewer.cell.models import clutter_of, is_beyond, shown_models
from rambo.viewer.cell.space import Space
from rambo.viewer.video.floor import draw_floor, shaded
from rambo.viewer.video.pen import Pen
from rambo.viewer.video.studio import Studio, radiance_of

_BEHIND_CAMERA = Pose.of(np.eye(3), [0, 0, -1e6]).matrix


class Bodies:
    def __init__(self, scene: Scene, pinhole: Pinhole, scale: float) -> None:
        self._scene, self._pinhole, self._scale, models = scene, pinhole, scale, shown_models(scene)
        self._extremes, self._clutter = [_extremes(model) for model in models], clutter_of(scene)
        self._studio = Studio([*models, *self._clutter], pinhole, scale)
        self._space = None if scene.scenario.world.floor else Space(scene.scenario, pinhole)
        self._floor: tuple[bytes, Image] | None = None

    def draw(self, state: WorldState, X_CW: Pose, clear_m: float) -> tuple[Image, Pen]:
        """No clutter is drawn within `clear_m`."""
        X_WM = model_poses(state, self._scene.arm)
        X_C_clutter = (X_CW.matrix if is_beyond(piece, X_CW, clear_m) else _BEHIND_CAMERA for piece in self._clutter)
        behind = self._space.radiance(X_CW.R.T, state.t_s) if self._space else self._on_floor(state, X_CW, X_WM)
        return self._studio.draw(np.array([*X_CW.matrix @ X_WM, *X_C_clutter]), behind)

    def _on_floor(self, state: WorldState, X_CW: Pose, X_WM: Floats) -> Shades:
        """The floor lies in D, which is the world unless there is a deck."""
        pinhole, arm, X_WD = self._pinhole, self._scene.arm, state.deck_pose(self._scene.arm)
        X_CD = X_CW @ X_WD
        if self._floor is None or self._floor[0] != X_CD.matrix.tobytes():
            self._floor = X_CD.matrix.tobytes(), draw_floor(pinhole, X_CD.inverse(), arm.X_W0[:3, 3], self._scale)
        X_DM = map(Pose, X_WD.inverse().matrix @ X_WM)
        bodies_D = (X.apply(points) for X, points in zip(X_DM, self._extremes, strict=True))
        return radiance_of(shaded(self._floor[1], pinhole, X_CD, bodies_D, self._scale))


def _extremes(model: Model) -> Floats:
    """A few points that have nearly the model's convex hull."""
    points, directions = model.vertices, np.random.default_rng(0).normal(size=(3, 100))
    return points[np.unique((points @ directions).argmax(0))] if len(points) else points
