"""Whether, and when, the arm could hold each diode and handle if it knew the target's true motion."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from rambo.autonomy.planning.continuation import windows_of
from rambo.autonomy.planning.goals import goals_of
from rambo.autonomy.planning.intercept import earliest_intercept
from rambo.autonomy.planning.profiles import limits_of
from rambo.autonomy.planning.scene import Future, planning_scene_of
from rambo.autonomy.planning.survey import reach_windows
from rambo.interface import Briefing, Forecast
from rambo.kinematics.arm import Arm
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import Scene
from rambo.sim.bodies.tethered import Tethered
from rambo.sim.clock import first_step_from
from rambo.sim.world import flight_of

SAMPLE_S = 0.05
_GAP_M, _CONE_SHARE = 0.002, 0.9  # as in `reach_windows`
_LOOK_FIRST_S = 60.0  # most landings come this early, and the tables for a long run are large
_LOOK_BEYOND_S = 120.0  # past the time limit, to tell whether that is what denies a window
_RELAXED: dict[str, Callable[[Arm], Arm]] = {
    "the joints' ranges": lambda arm: arm._replace(lower=arm.lower - 1e3, upper=arm.upper + 1e3),
    "the joints' speed limits": lambda arm: arm._replace(max_speed=arm.max_speed * 1e6),
    "the joints' acceleration limits": lambda arm: arm._replace(max_accel=arm.max_accel * 1e6),
    "clearance from the target, the floor and the arm itself": lambda arm: arm._replace(
        capsules=arm.capsules - [0, 0, 0, 0, 0, 0, 1e3]
    ),
}


@dataclass(frozen=True)
class Reachability:
    """One diode's or handle's."""

    windows_s: list[tuple[float, float]]
    denied_by: str | None = None  # where there is no window


def true_motion(scene: Scene, beyond_s: float = 0.0) -> Forecast:
    """The target's poses from t = 0 to the time limit, or that much further; from the deck, if there is one."""
    limit_s = scene.scenario.time_limit_s + beyond_s
    t_s = np.linspace(0, limit_s, 1 + max(1, round(limit_s / SAMPLE_S)))
    if carrier := scene.carrier:
        return Forecast(t_s=t_s, X_WB=carrier.target_on(carrier.links_at(t_s)))
    target, X_WB = flight_of(scene.scenario.target.motion), np.empty((len(t_s), 4, 4))
    if isinstance(target, Tethered):
        t_s = np.linspace(0, SAMPLE_S * (len(t_s) - 1), len(t_s))  # whole steps
    for t, X in zip(t_s, X_WB, strict=True):
        if isinstance(target, Tethered):
            target.go_to(first_step_from(t))
        elif t:
            target.advance(float(t_s[1]))
        X[:] = target.X_WB.matrix
    return Forecast(t_s=t_s, X_WB=scene.from_deck(t_s, X_WB))


def out_of_reach(scene: Scene, names: Iterable[str]) -> list[str]:
    """Those of the diodes and handles that the arm can never get to and hold."""
    if not (names := list(names)):
        return []
    motion = true_motion(scene)
    return [name for name in names if _first_hold_s(scene, motion, name) is None]


def survey(scene: Scene) -> dict[str, Reachability]:
    """Each diode's and handle's windows from when the arm could first land on it, or what denies it one."""
    motion, found = true_motion(scene), {}
    for name, spans in reach_windows(briefing_of(scene), motion).items():
        first_s = _first_hold_s(scene, motion, name)
        if first_s is not None:
            found[name] = Reachability([(round(max(a, first_s), 3), round(b, 3)) for a, b in spans if b > first_s])
        elif spans:
            found[name] = Reachability(
                [], f"the way from the start: the arm cannot land in a window; they end at {spans[-1][1]:g} s"
            )
        else:
            found[name] = Reachability([], _limit_that_denies(scene, motion, name))
    return found


def _first_hold_s(scene: Scene, motion: Forecast, name: str) -> float | None:
    """The earliest time at which the arm, going straight from its start, can begin a whole dwell."""
    early = round(_LOOK_FIRST_S / SAMPLE_S) + 1
    if len(motion.t_s) > early:
        first_s = _first_hold_s(scene, Forecast(t_s=motion.t_s[:early], X_WB=motion.X_WB[:early]), name)
        if first_s is not None:
            return first_s
    briefing, q = briefing_of(scene), np.radians(scene.scenario.arm.start_deg)
    cell = planning_scene_of(briefing, limits_of(briefing.arm, 0.0, 1.0, 1.0), _GAP_M)
    future = Future(0.0, float(motion.t_s[1]), motion.X_WB)
    job = goals_of(briefing, _CONE_SHARE)[name]
    windows = windows_of(cell, future, job.goals, q)
    length = math.ceil(job.dwell_s / future.dt - 1e-9)
    goal, k, _ = earliest_intercept(cell, future, windows, length, 0.0, np.array([q, np.zeros_like(q)]), -1.0, True)
    return None if goal < 0 else float(motion.t_s[k])


def _limit_that_denies(scene: Scene, motion: Forecast, name: str) -> str:
    """Found by lifting the limits one at a time, and then all together."""
    briefing = _only(briefing_of(scene), name)
    if briefing.keep_out and _opens(replace(briefing, keep_out=()), briefing.arm, motion):
        return "the keep-out volume"
    if briefing.obstacles and _opens(replace(briefing, obstacles=()), briefing.arm, motion):
        return "the obstacles"
    if limits := [limit for limit, relax in _RELAXED.items() if _opens(briefing, relax(briefing.arm), motion)]:
        return ", or else ".join(limits)
    if later := reach_windows(briefing, true_motion(scene, _LOOK_BEYOND_S))[name]:
        return f"the time limit: the first window is from {later[0][0]:.2f} to {later[0][1]:.2f} s"
    arm = briefing.arm
    for relax in _RELAXED.values():
        arm = relax(arm)
    if _opens(briefing, arm, motion):
        return "several of the arm's limits together"
    what = "handle" if briefing.task.handles else "lens"
    if _opens(_only(briefing, name, SAMPLE_S / 2), arm, motion):
        return f"the arm's length: the {what} faces the arm within its reach, but never for a whole dwell"
    return f"the arm's length: the {what} never faces the arm within its reach"


def _only(briefing: Briefing, name: str, dwell_s: float | None = None) -> Briefing:
    """With that one diode or handle as its task, and another dwell if one is given."""
    diodes = tuple(replace(one, dwell_s=dwell_s or one.dwell_s) for one in briefing.diodes if one.name == name)
    handles = tuple(replace(one, dwell_s=dwell_s or one.dwell_s) for one in briefing.task.handles if one.name == name)
    task = replace(briefing.task, diodes=tuple(diode.name for diode in diodes), handles=handles)
    return replace(briefing, diodes=diodes, task=task)


def _opens(briefing: Briefing, arm: Arm, motion: Forecast) -> bool:
    return any(reach_windows(replace(briefing, arm=arm), motion).values())
