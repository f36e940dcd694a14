"""The cell's bodies as they are shown: the wrist camera's scenery, with trim on the arm and without the lab's walls."""

from dataclasses import replace

from rambo.geometry import Pose
from rambo.render.materials import coloured
from rambo.render.model import Model, box, joined
from rambo.scenario.scene import Scene
from rambo.sim.scenery import lab_of, scenery_of
from rambo.viewer.cell.trim import trim_of

_CLUTTER_HUE = (0.26, 0.36, 0.57)  # dim, so that what is drawn over it stands out


def shown_models(scene: Scene) -> list[Model]:
    """One for each row of `model_poses`."""
    models, links = scenery_of(scene).models, len(scene.arm.axes) + 1
    arm = [joined([model, trim_of(scene, link)]) for link, model in enumerate(models[:links])]
    return [*arm, models[links], joined([]), *models[links + 2 :]]


def clutter_of(scene: Scene) -> list[Model]:
    """The lab's boxes and struts, in the world's frame."""
    pieces = lab_of(scene).pieces if scene.scenario.world.backdrop == "lab" else []
    boxes = (box(piece.X_WP, piece.half_sizes, coloured(_CLUTTER_HUE, 0.04 + 0.1 * piece.albedo)) for piece in pieces)
    return [replace(model, casts_shadow=False) for model in boxes]


def is_beyond(piece: Model, X_CW: Pose, distance_m: float) -> bool:
    """Whether a piece of clutter is too far from the camera to be in the way."""
    return bool(X_CW.apply(piece.vertices)[:, 2].min() > distance_m)
