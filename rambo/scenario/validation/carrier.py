"""The checks of a carrier: its waypoints, its joints' ranges, its table and the keep-out volume."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from rambo.formats.tree import Node
from rambo.geometry import Floats, Polyhedron
from rambo.geometry.pose import transformed
from rambo.geometry.solid import distances, winding_number
from rambo.interface.briefing import KeepOut
from rambo.scenario.carrier import RANGES_DEG, Carrier, Part
from rambo.scenario.schemas.scenario import MotionSection

LONGEST_MOUNT_M = 0.05  # from the tool's tip to the target
_MOTION, _WAYPOINTS = ("target", "motion"), ("target", "motion", "waypoints")
_SAMPLE_RAD, _SAMPLE_M = math.radians(1), 0.02  # between the postures and the points that are tested
_ROUNDING = 1e-9
_POSTURES_AT_ONCE = 200


def check_waypoints(motion: MotionSection, tree: Node) -> None:
    """What must hold before a path can be drawn through them."""
    points = motion.waypoints
    if len(points) < 2:
        raise tree.fault("a carried target needs two or more, each like {t_s: 0, joints_deg: [...]}", _WAYPOINTS)
    if points[0].t_s != 0:
        raise tree.fault(f"the first waypoint must be at 0, not {points[0].t_s:g}", [*_WAYPOINTS, 0, "t_s"])
    for index, point in enumerate(points):
        if index and point.t_s < points[index - 1].t_s + 0.01:
            cause = f"must be at least 0.01 s after the waypoint before, which is at {points[index - 1].t_s:g}"
            raise tree.fault(cause, [*_WAYPOINTS, index, "t_s"])
        for joint, (name, (low, high)) in enumerate(RANGES_DEG.items()):
            if not low <= point.joints_deg[joint] <= high:
                cause = f"the carrier's {name} turns from {low} to {high} degrees, not to {point.joints_deg[joint]:g}"
                raise tree.fault(cause, [*_WAYPOINTS, index, "joints_deg", joint])
    if motion.repeat and points[-1].joints_deg != points[0].joints_deg:
        cause = "must be the same as the first waypoint's, since target.motion.repeat is true"
        raise tree.fault(cause, [*_WAYPOINTS, len(points) - 1, "joints_deg"])


def check_carrier(carrier: Carrier, mesh: Polyhedron, keep_out: Sequence[KeepOut], tree: Node) -> None:
    """Over the whole path, so that the verdict holds for any start and any time limit."""
    _check_mount(carrier, mesh, tree)
    _check_ranges(carrier, tree)
    clock_s = _sample_times(carrier)
    for first in range(0, len(clock_s), _POSTURES_AT_ONCE):
        some_s = clock_s[first : first + _POSTURES_AT_ONCE]
        X_W_links = carrier.link_poses(carrier.path(some_s))
        _check_above_table(carrier, mesh, some_s, X_W_links, tree)
        for part in carrier.parts:
            if part.link or not first:
                _check_kept_in(part, keep_out, some_s, X_W_links[: None if part.link else 1, part.link], tree)


def _check_mount(carrier: Carrier, mesh: Polyhedron, tree: Node) -> None:
    p_BT = carrier.X_TB.inverse().p
    if (gap := distances(mesh, p_BT).min()) > LONGEST_MOUNT_M and winding_number(mesh, p_BT) < 0.5:
        cause = f"leaves the target {gap:.3f} m from the tip of the carrier's tool; the most is {LONGEST_MOUNT_M:g}"
        raise tree.fault(cause, [*_MOTION, "mount_m"])


def _check_ranges(carrier: Carrier, tree: Node) -> None:
    """A smooth path may swing beyond its waypoints."""
    extrema_s = carrier.path.derivative().roots(extrapolate=False)
    for joint, (name, (low, high)) in enumerate(RANGES_DEG.items()):
        for t_s in extrema_s[joint][np.isfinite(extrema_s[joint])]:
            if not low - 1e-6 <= (angle := math.degrees(carrier.path(t_s)[joint])) <= high + 1e-6:
                cause = f"the smooth path to here swings the carrier's {name} to {angle:.2f} degrees at {t_s:.2f} s"
                cause += f", outside {low} to {high}; keep the waypoints further from that limit"
                raise tree.fault(cause, [*_WAYPOINTS, int(np.searchsorted(carrier.path.x, t_s))])


def _sample_times(carrier: Carrier) -> Floats:
    """So close that no joint turns much more than `_SAMPLE_RAD` from one to the next."""
    starts, ends = carrier.path.x[:-1], carrier.path.x[1:]
    speeds = np.abs(carrier.path(np.linspace(starts, ends, 9), 1)).max(axis=(0, 2))
    counts = np.ceil(speeds * (ends - starts) / _SAMPLE_RAD).astype(int) + 2
    return np.unique(np.concatenate([np.linspace(*span) for span in zip(starts, ends, counts, strict=True)]))


def _check_above_table(carrier: Carrier, mesh: Polyhedron, clock_s: Floats, X_W_links: Floats, tree: Node) -> None:
    X_0_links, top = carrier.X_W0.inverse().matrix @ X_W_links, carrier.parts[0]
    directions = np.array([*itertools.product((-1.0, 0.0, 1.0), repeat=3)])
    outermost = mesh.vertices[np.unique((mesh.vertices @ directions.T).argmax(0))]
    bodies = {f"carrier's {part.name}": (X_0_links[:, part.link], _grid(part)) for part in carrier.parts if part.link}
    for name, (X_0M, points) in (bodies | {"target": (carrier.target_on(X_0_links), outermost)}).items():
        p_0 = transformed(X_0M, points)
        sunk = (p_0[..., 2] < -_ROUNDING) & (np.abs(p_0[..., :2]) < top.half_sizes[:2]).all(-1)
        if sunk.any():
            t_s = clock_s[sunk.any(1).argmax()]
            cause = f"the path to here takes the {name} below the table's top at {t_s:.2f} s"
            raise tree.fault(cause, [*_WAYPOINTS, int(np.searchsorted(carrier.path.x, t_s))])


def _check_kept_in(part: Part, keep_out: Sequence[KeepOut], clock_s: Floats, X_WM: Floats, tree: Node) -> None:
    if not keep_out:
        raise tree.fault("is required with a carried target: boxes that hold the carrier and its table", ["keep_out"])
    corners_W = transformed(X_WM, _grid(part))
    in_one_box = np.any([_distance_outside(box, corners_W).max(1) <= _ROUNDING for box in keep_out], axis=0)
    if in_one_box.all():
        return
    points_W = transformed(X_WM[~in_one_box], _grid(part, _SAMPLE_M))
    beyond = np.min([_distance_outside(box, points_W) for box in keep_out], axis=0)
    if beyond.max() > _ROUNDING:
        posture, point = np.unravel_index(beyond.argmax(), beyond.shape)
        what = "the table" if part.name == "table" else f"the carrier's {part.name}"
        when = f", {clock_s[~in_one_box][posture]:.2f} s along its waypoints" if part.link else ""
        where = ", ".join(f"{x:.3f}" for x in points_W[posture, point])
        cause = f"{what} is {1000 * beyond.max():.1f} mm outside it at [{where}]{when}; enlarge a box or add one"
        raise tree.fault(cause, ["keep_out"])


def _grid(part: Part, pitch_m: float = math.inf) -> Floats:
    """Points throughout a part, in its link's frame; by default its corners."""
    ticks = [np.linspace(-half, half, 2 + min(int(2 * half / pitch_m), 100)) for half in part.half_sizes]
    return np.asarray(part.centre + np.stack(np.meshgrid(*ticks), axis=-1).reshape(-1, 3))


def _distance_outside(box: KeepOut, p_W: Floats) -> Floats:
    outside = np.maximum(np.abs(box.X_WK.inverse().apply(p_W)) - box.half_sizes_m, 0)
    return np.asarray(np.linalg.norm(outside, axis=-1) - box.radius_m)
