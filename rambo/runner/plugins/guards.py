"""Wrappers for a user's objects, which check what they return before the rest of the robot sees it."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

import numpy as np

from rambo.geometry import Floats, Image, Pinhole, Polyhedron, Pose
from rambo.interface import (
    Belief,
    Briefing,
    Command,
    Concern,
    Diode,
    Forecast,
    Frame,
    Observation,
    Overlay,
    Plan,
    PoseEstimate,
    Reconstruction,
    Visit,
)
from rambo.runner.plugins.plugin import Plugin

Value = TypeVar("Value")
_RIGID_WITHIN = 1e-3  # single precision passes, and a scaled or mirrored matrix does not
_MOST_TRIANGLES, _FARTHEST_M = 1_000_000, 1e4  # of a shape


class _MalformedError(Exception):
    pass


class _Guard:
    def __init__(self, plugin: Plugin, instance: Any) -> None:
        self._plugin, self._instance = plugin, instance

    def _call(self, method: str, t_s: float, check: Callable[[Any], Value], *arguments: Any) -> Value:
        with self._plugin.running(f"in {method} at {t_s:.3f} s"):
            found = getattr(self._instance, method)(*arguments)
            try:
                return check(found)
            except _MalformedError as error:
                raise self._plugin.fault(f"gave a bad result from {method} at {t_s:.3f} s: {error}") from None


class GuardedEstimator(_Guard):
    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> list[PoseEstimate]:
        return self._call("estimate", frame.t_s, _estimates, frame, prior)


class GuardedPredictor(_Guard):
    _seen_s = 0.0

    def update(self, t_s: float, X_WB: Pose, covariance: Floats) -> bool:
        self._seen_s = t_s
        return self._call("update", t_s, _accepted, t_s, X_WB, covariance)

    def predict(self, t_s: Floats) -> Floats:
        return self._call("predict", self._seen_s, partial(_transforms, "it", shape=t_s.shape), t_s)


class GuardedPlanner(_Guard):
    def __init__(self, plugin: Plugin, instance: Any, briefing: Briefing) -> None:
        super().__init__(plugin, instance)
        self._check = partial(_plan, joints=len(briefing.arm.axes), names=_goal_names(briefing), least=1)

    def plan(self, t_s: float, state: Floats, forecast: Forecast, unlit: Sequence[str]) -> Plan | None:
        arguments = t_s, state, forecast, unlit
        return self._call("plan", t_s, lambda plan: None if plan is None else self._check(plan), *arguments)


class GuardedAgent(_Guard):
    def __init__(self, plugin: Plugin, instance: Any, briefing: Briefing) -> None:
        super().__init__(plugin, instance)
        self._joints, self._t_s = len(briefing.arm.axes), 0.0
        shapes = {"covariance": (6, 6), "w_WB_B": (3,), "v_W": (3,), "p_BG": (3,), "inertia_B": (3, 3)}
        self._checks: dict[str, Callable[[Any], Any]] = {
            "X_WB": partial(_pose, "X_WB"),
            "forecast": _forecast,
            "plan": partial(_plan, joints=self._joints, names=_goal_names(briefing), least=0),
            "overlay": _overlay,
            "concerns": _concerns,
            "shape": _shape,
            "mass_kg": lambda found: float(_numbers("mass_kg", found, ())),
            "inertia_kg_m2": partial(_numbers, "inertia_kg_m2", shape=(3, 3)),
            **{name: partial(_numbers, name, shape=shape) for name, shape in shapes.items()},
        }
        self._stated, self._checked = Belief(), Belief()

    def step(self, observation: Observation) -> Command:
        self._t_s = observation.t_s
        return self._call("step", self._t_s, self._command, observation)

    def belief(self) -> Belief:
        return self._call("belief", self._t_s, self._belief) if hasattr(self._instance, "belief") else self._checked

    def _command(self, found: Any) -> Command:
        command, shape = _of_type("it", found, Command), (self._joints,)
        q, qd = _numbers("q", command.q, shape), _numbers("qd", command.qd, shape)
        switches = {name: bool(_numbers(name, getattr(command, name), ())) for name in ("laser_on", "close_jaws")}
        return Command(q=q, qd=qd, **switches)

    def _belief(self, found: Any) -> Belief:
        """A part that is the same object as before stays so, which keeps it out of the log."""
        belief = _of_type("it", found, Belief)
        parts = {name: getattr(belief, name) for name in self._checks}
        changed: dict[str, Any] = {
            name: None if part is None and name != "concerns" else self._checks[name](part)
            for name, part in parts.items()
            if part is not getattr(self._stated, name)
        }
        times_s = {str(stage): float(_numbers("a stage's time", s, ())) for stage, s in belief.stage_times_s.items()}
        phase = _of_type("phase", belief.phase, str)
        self._stated, self._checked = belief, replace(self._checked, phase=phase, stage_times_s=times_s, **changed)
        return self._checked


class GuardedRenderer(_Guard):
    def __init__(self, plugin: Plugin, instance: Any, pinhole: Pinhole) -> None:
        super().__init__(plugin, instance)
        self._check = partial(_frame, shape=(pinhole.height, pinhole.width))

    def render(self, camera: str, t_s: float, X_WC: Floats, X_WB: Floats) -> Image:
        """The plug-in gets copies of the poses, since they are the simulator's own."""
        return self._call("render", t_s, self._check, camera, t_s, X_WC.copy(), X_WB.copy())


def _frame(found: Any, shape: tuple[int, int]) -> Image:
    """A copy, since the plug-in may use its array again."""
    if not isinstance(found, np.ndarray) or found.shape != shape:
        raise _MalformedError(f"it must be an array of shape {shape}, the height and width, not {_described(found)}")
    if found.dtype != np.uint8:
        raise _MalformedError(f"its type must be uint8, not {found.dtype}")
    return np.array(found, order="C")


def _accepted(found: Any) -> bool:
    if not isinstance(found, bool | np.bool_ | None):
        raise _MalformedError(f"it must be True, False or None, not {_described(found)}")
    return found is None or bool(found)


def _estimates(found: Any) -> list[PoseEstimate]:
    if not isinstance(found, Sequence):
        raise _MalformedError(f"it must be a list of PoseEstimate, which may be empty, not {_described(found)}")
    return [_estimate(_of_type("each item", item, PoseEstimate)) for item in found]


def _estimate(stated: PoseEstimate) -> PoseEstimate:
    covariance = None if stated.covariance is None else _numbers("covariance", stated.covariance, (6, 6))
    if covariance is not None:
        slack = 1e-5 * np.abs(covariance).max()
        if np.abs(covariance - covariance.T).max() > slack or np.linalg.eigvalsh(covariance)[0] < -slack or not slack:
            raise _MalformedError("covariance must be symmetric and positive definite, or None")
    overlay = None if stated.overlay is None else _overlay(stated.overlay)
    score = float(_numbers("score", stated.score, ()))
    return replace(stated, X_CB=_pose("X_CB", stated.X_CB), covariance=covariance, score=score, overlay=overlay)


def _concerns(found: Any) -> tuple[Concern, ...]:
    if not isinstance(found, tuple | list):
        raise _MalformedError(f"concerns must be a tuple of Concern, not {_described(found)}")
    return tuple(
        Concern(
            kind=_of_type("a concern's kind", each.kind, str),
            t_s=float(_numbers("a concern's t_s", each.t_s, ())),
            text=_of_type("a concern's text", each.text, str),
        )
        for each in (_of_type("each concern", item, Concern) for item in found)
    )


def _overlay(found: Any) -> Overlay:
    overlay = _of_type("overlay", found, Overlay)
    points_px = _numbers("overlay.points_px", overlay.points_px, (None, 2))
    return Overlay(
        t_s=float(_numbers("overlay.t_s", overlay.t_s, ())),
        points_px=points_px,
        inliers=_numbers("overlay.inliers", overlay.inliers, (len(points_px),)).astype(bool),
        X_CB=None if overlay.X_CB is None else _pose("overlay.X_CB", overlay.X_CB),
    )


def _forecast(found: Any) -> Forecast:
    t_s = _times("forecast.t_s", _of_type("forecast", found, Forecast).t_s, 0)
    return Forecast(t_s=t_s, X_WB=_transforms("forecast.X_WB", found.X_WB, t_s.shape))


def _shape(found: Any) -> Reconstruction:
    shape = _of_type("shape", found, Reconstruction)
    vertices = _numbers("shape.mesh.vertices", _of_type("shape.mesh", shape.mesh, Polyhedron).vertices, (None, 3))
    triangles = _numbers("shape.mesh.triangles", shape.mesh.triangles, (None, 3))
    if max(len(vertices), len(triangles)) > _MOST_TRIANGLES or np.abs(vertices).max(initial=0) > _FARTHEST_M:
        raise _MalformedError(f"shape.mesh must have at most {_MOST_TRIANGLES:,} triangles, within {_FARTHEST_M:g} m")
    if ((triangles < 0) | (triangles >= len(vertices)) | (triangles % 1 != 0)).any():
        raise _MalformedError(f"shape.mesh.triangles must be indices of its {len(vertices)} vertices")
    if not isinstance(shape.lenses, tuple | list):
        raise _MalformedError(f"shape.lenses must be a tuple of Diode, not {_described(shape.lenses)}")
    return Reconstruction(
        mesh=Polyhedron(vertices, triangles.astype(np.int64)),
        seen=_numbers("shape.seen", shape.seen, (len(triangles),)).astype(bool),
        lenses=tuple(_lens(_of_type("each lens", lens, Diode)) for lens in shape.lenses),
    )


def _lens(stated: Diode) -> Diode:
    name, axis_B = _of_type("a lens's name", stated.name, str), _numbers("a lens's axis_B", stated.axis_B, (3,))
    if abs(math.hypot(*axis_B) - 1) > _RIGID_WITHIN:
        raise _MalformedError("a lens's axis_B must be of unit length")
    return Diode(name=name, p_BD=_numbers("a lens's p_BD", stated.p_BD, (3,)), axis_B=axis_B)


def _goal_names(briefing: Briefing) -> Collection[str] | None:
    """None where the target is not known, since the agent then makes up names for what it has yet to identify."""
    return briefing.task.names if briefing.size_bound_m is None else None


def _plan(found: Any, joints: int, names: Collection[str] | None, least: int) -> Plan:
    plan = _of_type("the plan", found, Plan)
    if not isinstance(plan.visits, Sequence):
        raise _MalformedError(f"the plan's visits must be a tuple of Visit, not {_described(plan.visits)}")
    for visit in plan.visits:
        _of_type("each visit", visit, Visit)
        if names is None:
            _of_type("a visit's diode", visit.diode, str)
        elif visit.diode not in names:
            raise _MalformedError(f"a visit names {visit.diode!r}, and the task has {', '.join(names)}")
        _numbers("a visit's from_s and until_s", [visit.from_s, visit.until_s], (2,))
    t_s = _times("the plan's t_s", plan.t_s, least)
    return replace(plan, visits=tuple(plan.visits), t_s=t_s, q=_numbers("the plan's q", plan.q, (len(t_s), joints)))


def _times(name: str, found: Any, least: int) -> Floats:
    t_s = _numbers(name, found, (None,))
    if len(t_s) < least or (np.diff(t_s) < 0).any():
        raise _MalformedError(f"{name} must be one or more rising times")
    return t_s


def _pose(name: str, found: Any) -> Pose:
    return Pose(_transforms(name, _of_type(name, found, Pose).matrix, ()))


def _transforms(name: str, found: Any, shape: tuple[int, ...]) -> Floats:
    X = _numbers(name, found, (*shape, 4, 4))
    R = X[..., :3, :3]
    errors = R @ R.swapaxes(-1, -2) - np.eye(3), np.linalg.det(R) - 1, X[..., 3, :] - [0, 0, 0, 1]
    if max(np.abs(error).max(initial=0) for error in errors) > _RIGID_WITHIN:
        raise _MalformedError(f"{name} must be rigid: a rotation and a translation, over a last row of 0, 0, 0, 1")
    return X


def _numbers(name: str, found: Any, shape: tuple[int | None, ...]) -> Floats:
    """A copy, since the plug-in may use its array again. None stands for any length."""
    try:
        numbers = np.array(found, float, order="C")
    except (TypeError, ValueError):
        numbers = np.array(math.nan)
    if numbers.ndim != len(shape) or any(n not in (None, m) for n, m in zip(shape, numbers.shape, strict=True)):
        wanted = f"numbers of shape {shape}".replace("None", "N") if shape else "one number"
        raise _MalformedError(f"{name} must be {wanted}, not {_described(found)}")
    if not np.isfinite(numbers).all():
        raise _MalformedError(f"{name} must be finite")
    return numbers


def _of_type(name: str, found: Any, kind: type[Value]) -> Value:
    if not isinstance(found, kind):
        raise _MalformedError(f"{name} must be a {kind.__name__}, not {_described(found)}")
    return found


def _described(found: Any) -> str:
    if isinstance(found, np.ndarray):
        return f"an array of shape {found.shape}"
    kind = type(found).__name__
    return "None" if found is None else f"a {kind} of {len(found)}" if isinstance(found, list | tuple) else f"a {kind}"
