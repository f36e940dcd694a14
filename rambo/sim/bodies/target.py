"""The body that a scenario describes, and its motion when left alone."""

from collections.abc import Callable

import numpy as np

from rambo.geometry import Pose
from rambo.interface import Forecast
from rambo.scenario.scene import Scene
from rambo.scenario.schemas.scenario import MotionSection
from rambo.sim.bodies.body import Body
from rambo.sim.bodies.carried import CarriedBody
from rambo.sim.bodies.free import FreeBody
from rambo.sim.bodies.tethered import TetheredBody, tether_of

SAMPLE_S = 0.05


def free_body(motion: MotionSection) -> FreeBody:
    return FreeBody(
        X_WB=Pose.from_quaternion(motion.attitude_xyzw, motion.position_m),
        w_WB_B=np.radians(motion.spin_deg_s),
        v_W=np.array(motion.velocity_m_s),
        p_BG=np.array(motion.center_of_mass_m),
        inertia_B=np.array(motion.inertia_kg_m2),
        mass_kg=motion.mass_kg,
        acceleration_W=np.array(motion.pull_m_s2) if motion.kind == "tethered" else None,
    )


def tethered_body(motion: MotionSection) -> TetheredBody:
    return TetheredBody(free_body(motion), tether_of(motion), motion.restitution)


_IN_FLIGHT: dict[str, Callable[[MotionSection], Body]] = {"free": free_body, "tethered": tethered_body}


def target_of(scene: Scene) -> Body:
    """At t = 0."""
    motion = scene.scenario.target.motion
    return CarriedBody(scene.carrier) if scene.carrier else _IN_FLIGHT[motion.kind](motion)


def true_motion(scene: Scene, beyond_s: float = 0.0) -> Forecast:
    """The target's poses from t = 0 to the time limit, or that much further; from the deck, if there is one."""
    t_s = SAMPLE_S * np.arange(1 + max(1, round((scene.scenario.time_limit_s + beyond_s) / SAMPLE_S)), dtype=np.float64)
    target, X_WB = target_of(scene), np.empty((len(t_s), 4, 4))
    for X in X_WB:
        X[:] = target.X_WB.matrix
        target.advance(SAMPLE_S)
    return Forecast(t_s=t_s, X_WB=scene.from_deck(t_s, X_WB))
