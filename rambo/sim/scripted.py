"""What a scenario moves by the clock alone: a base on a deck, the carrier's links and the obstacles."""

import itertools
from collections.abc import Iterator

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.pose import inverses
from rambo.scenario.scene import Scene
from rambo.sim.clock import step_times
from rambo.sim.state import NO_POSES, WorldState


def base_poses(scene: Scene, t_s: Floats) -> Floats:
    """X_W0 (N, 4, 4)."""
    return scene.deck.X_WD(t_s) @ scene.arm.X_W0 if scene.deck else np.tile(scene.arm.X_W0, (len(t_s), 1, 1))


def scripted_poses(scene: Scene) -> Iterator[tuple[Floats, Floats, Floats]]:
    """X_W0, X_W_carrier and X_WO at each physics step from t = 0."""
    if not (scene.deck or scene.carrier or scene.obstacles):  # which spares each step three new arrays
        yield from itertools.repeat((scene.arm.X_W0, NO_POSES, NO_POSES))
    for t_s in step_times():
        X_W0 = base_poses(scene, t_s)
        yield from zip(X_W0, *_props(scene, t_s, X_W0), strict=True)


def finger_poses(scene: Scene, jaws: float) -> Floats:
    """On the flange, with the jaws closed by that share."""
    return scene.arm.X_FL @ scene.jaws.fingers(jaws) if scene.jaws else NO_POSES


def state_at(
    scene: Scene, t_s: float, q: Floats, X_WB: Pose, X_W0: Floats | None = None, jaws: float = 0.0
) -> WorldState:
    """With the arm and the target as given, and all else where the scenario puts it."""
    times = np.array([t_s])
    X_W0 = base_poses(scene, times)[0] if X_W0 is None else X_W0
    (X_W_carrier,), (X_WO,) = _props(scene, times, X_W0[None])
    X_F = finger_poses(scene, jaws)
    return WorldState(
        t_s=t_s, X_W0=X_W0, q=q, X_WB=X_WB, X_W_carrier=X_W_carrier, X_WO=X_WO, jaws=jaws, X_F_fingers=X_F
    )


def _props(scene: Scene, t_s: Floats, X_W0: Floats) -> tuple[Floats, Floats]:
    """The carrier's links (N, links, 4, 4), and the obstacles (N, m, 4, 4), which ride with a base that moves."""
    X_WO = np.tile(np.eye(4), (len(t_s), len(scene.obstacles), 1, 1))
    for k, obstacle in enumerate(scene.obstacles):
        X_WO[:, k, :3, :3], X_WO[:, k, :3, 3] = obstacle.R_WO, obstacle.centre_at(t_s)
    if scene.base_moves:
        X_WO = (X_W0 @ inverses(scene.arm.X_W0))[:, None] @ X_WO
    return scene.carrier.links_at(t_s) if scene.carrier else np.empty((len(t_s), 0, 4, 4)), X_WO
