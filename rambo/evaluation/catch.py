"""How a catch went, and how far a floating base turned, by the log."""

import math

import numpy as np

from rambo.evaluation.accuracy import from_deck, tool_on_target
from rambo.evaluation.metrics import pose_differences
from rambo.geometry import Floats
from rambo.interface import Belief, Capture
from rambo.kinematics.forward import laser_pose
from rambo.recording.log import Steps, transforms
from rambo.recording.result import Catch
from rambo.scenario.scene import Scene
from rambo.sim.clock import STEP_S
from rambo.sim.rules.catch import REST_M_S, REST_RAD_S, WINDOW_STEPS, loads


def base_turn_deg(steps: Steps) -> Floats:
    """At each step, from its first attitude."""
    return np.degrees(pose_differences(steps.base_pose, steps.base_pose[:1])[0])


def mean_loads(steps: Steps, scene: Scene, capture: Capture) -> tuple[Floats, Floats]:
    """At each latched step, the force and the torque on the handle, averaged as the rules do."""
    held, grip_L = steps.latched, np.array([0, 0, capture.grip_m])
    X_WD = transforms(steps.base_pose[held]) @ np.linalg.inv(scene.arm.X_W0)
    grips = np.array(
        [X[:3] @ [*laser_pose(scene.arm, q).apply(grip_L), 1] for X, q in zip(X_WD, steps.q[held], strict=True)]
    )
    impulses, rows = STEP_S * steps.wrench[held].cumsum(0, dtype=float), np.arange(len(grips))
    windows = impulses - impulses[(rows - WINDOW_STEPS).clip(0)], grips[(rows - WINDOW_STEPS // 2 + 1).clip(0)]
    force, torque = np.reshape(list(map(loads, *windows)), (-1, 2)).T
    return force, torque


def catch_of(steps: Steps, scene: Scene, capture: Capture, belief: Belief) -> Catch:
    """`belief` is the agent's last."""
    is_closing = np.diff(steps.jaws, prepend=0) > 0
    attempts = int(np.count_nonzero(np.diff(is_closing.astype(int), prepend=0) > 0))
    if not steps.latched.any():
        return Catch(attempts=attempts)
    latch, X_DB, motion = int(steps.latched.argmax()), from_deck(steps, scene).true_pose, scene.scenario.target.motion
    before, after = tool_on_target(scene.arm, steps.q[latch - 1 : latch + 1], X_DB[latch - 1 : latch + 1])[:, :3, 3]
    force, torque = mean_loads(steps, scene, capture)
    turned, moved = pose_differences(X_DB[latch:], X_DB[latch - 1 : -1])
    moving = np.flatnonzero((turned > REST_RAD_S * STEP_S) | (moved > REST_M_S * STEP_S))
    is_stopped = steps.dwell[-1, scene.task.names.index(capture.handle.name)] >= 1
    inertia, found = np.array(motion.inertia_kg_m2), belief.inertia_kg_m2
    wrong = None if found is None else float(np.linalg.norm(found - inertia) / np.linalg.norm(inertia))
    return Catch(
        attempts=attempts,
        latched_at_s=float(steps.t_s[latch]),
        latch_speed_mm_s=1e3 * math.dist(before, after) / STEP_S,
        peak_force_n=float(force.max()),
        peak_torque_n_m=float(torque.max()),
        stop_time_s=STEP_S * float(moving.max(initial=0)) if is_stopped else None,
        least_stop_time_s=math.hypot(*inertia @ np.radians(motion.spin_deg_s)) / capture.max_torque_n_m,
        mass_kg=belief.mass_kg,
        mass_error_percent=None if belief.mass_kg is None else 100 * abs(belief.mass_kg / motion.mass_kg - 1),
        inertia_kg_m2=None if found is None else found.tolist(),
        inertia_error_percent=None if wrong is None else 100 * wrong,
    )
