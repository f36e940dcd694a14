"""`rambo check --reach`: when the arm could hold each diode and handle, or which limit denies it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from rambo.autonomy.planning.survey import reach_windows
from rambo.interface import Briefing, Forecast
from rambo.kinematics.arm import Arm
from rambo.runner.briefing import briefing_with_target
from rambo.runner.reachability import first_hold_s
from rambo.scenario.scene import Scene
from rambo.sim.bodies.target import SAMPLE_S, true_motion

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


def survey(scene: Scene) -> dict[str, Reachability]:
    """Each diode's and handle's windows from when the arm could first intercept it, or what denies it one."""
    motion, found = true_motion(scene), {}
    for name, spans in reach_windows(briefing_with_target(scene), motion).items():
        first_s = first_hold_s(scene, motion, name)
        if first_s is not None:
            found[name] = Reachability([(round(max(a, first_s), 3), round(b, 3)) for a, b in spans if b > first_s])
        elif spans:
            found[name] = Reachability(
                [], f"the way from the start: the arm cannot land in a window; they end at {spans[-1][1]:g} s"
            )
        else:
            found[name] = Reachability([], _limit_that_denies(scene, motion, name))
    return found


def _limit_that_denies(scene: Scene, motion: Forecast, name: str) -> str:
    """Found by lifting the limits one at a time, and then all together."""
    briefing = _only(briefing_with_target(scene), name)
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
