"""The checks that need more than one key, or the mesh or the arm."""

import math

import numpy as np

from rambo.formats.fields import METRES_PER, Units, repeated
from rambo.formats.hints import choices, quoted
from rambo.formats.tree import Node
from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.polyhedron import size_of
from rambo.geometry.solid import diameter, distances, winding_number
from rambo.kinematics.arm import Arm
from rambo.scenario.schemas.scenario import MOTION_KEYS, Scenario
from rambo.scenario.validation.carrier import check_waypoints

SMALLEST_TARGET_M, LARGEST_TARGET_M = 0.005, 20.0
ON_SURFACE_M = 0.001


def check_scenario(scenario: Scenario, mesh: Polyhedron, arm: Arm, tree: Node) -> None:
    """Raises the first fault. A scene that merely cannot be won passes: that is a run's outcome."""
    _check_size(scenario, mesh, tree)
    _check_names(scenario, tree)
    for index in range(len(scenario.target.diodes)):
        _check_lens(scenario, index, mesh, tree)
    for index in range(len(scenario.task.handles)):
        _check_handle(scenario, index, mesh, arm, tree)
    _check_motion(scenario, tree)
    _check_points_of_the_body(scenario, mesh, tree)
    _check_floor(scenario, arm, tree)
    _check_spacecraft(scenario, tree)
    _check_capture(scenario, tree)
    _check_unknown(scenario, mesh, tree)


def _check_size(scenario: Scenario, mesh: Polyhedron, tree: Node) -> None:
    size, units = size_of(mesh), scenario.target.units
    if not SMALLEST_TARGET_M <= size <= LARGEST_TARGET_M:
        likely = _units_that_fit(scenario, mesh) or ("mm" if units == "m" and size > 1 else "m")
        remedy = f"if it is drawn in {likely}, set target.units: {likely}" if likely != units else "check target.units"
        limits = f"{SMALLEST_TARGET_M:g} to {LARGEST_TARGET_M:g} m"
        raise tree.fault(f"read in {units} it is {size:.4g} m across, outside {limits}; {remedy}", ["target", "mesh"])


def _units_that_fit(scenario: Scenario, mesh: Polyhedron) -> Units | None:
    """Other units in which the first diode would lie on the surface."""
    if not scenario.target.diodes:
        return None
    p_BD = np.array(scenario.target.diodes[0].position_m)
    for units, metres in METRES_PER.items():
        scale = metres / METRES_PER[scenario.target.units]
        if scale != 1 and scale * distances(mesh, p_BD / scale).min() <= min(ON_SURFACE_M, 0.01 * scale * mesh.radius):
            return units
    return None


def _check_names(scenario: Scenario, tree: Node) -> None:
    names, wanted = [diode.name for diode in scenario.target.diodes], scenario.task.diodes or ()
    if twice := repeated(names):
        second = names.index(twice, names.index(twice) + 1)
        raise tree.fault(f"two diodes are named {quoted(twice)}", ["target", "diodes", second, "name"])
    for index, name in enumerate(wanted):
        if name not in names:
            raise tree.fault(f"unknown diode {quoted(name)}; {choices(name, names)}", ["task", "diodes", index])
    if twice := repeated(wanted):
        raise tree.fault(f"lists {quoted(twice)} twice", ["task", "diodes"])
    if not scenario.task.handles and (not names or scenario.task.diodes == ()):
        key = ["task", "diodes"] if names else ["target", "diodes"]
        raise tree.fault("needs at least 1 diode, unless task.handles lists a handle", key)
    for index, handle in enumerate(scenario.task.handles):
        if handle.name in names:
            cause = f"a diode or another handle is already named {quoted(handle.name)}"
            raise tree.fault(cause, ["task", "handles", index, "name"])
        names.append(handle.name)


def _check_lens(scenario: Scenario, index: int, mesh: Polyhedron, tree: Node) -> None:
    diode, key = scenario.target.diodes[index], ("target", "diodes", index)
    p_BD, label = np.array(diode.position_m), f"diode {quoted(diode.name)}"
    gaps = distances(mesh, p_BD)
    if gaps.min() > ON_SURFACE_M:
        units = _units_that_fit(scenario, mesh)
        remedy = f"set target.units: {units}" if units else "give a point on a face, in metres in the mesh's frame"
        raise tree.fault(f"{label} is {gaps.min() * 1000:.1f} mm from the surface; {remedy}", [*key, "position_m"])
    normals = mesh.normals[gaps <= gaps.min() + 1e-6]
    facing = normals @ diode.axis / math.hypot(*diode.axis)
    normal = normals[facing.argmax()]
    if facing.max() < 0.01:
        cause = f"{label} does not face out of the surface, whose outward normal there is {_listed(normal)}"
        raise tree.fault(cause, [*key, "axis"])
    if winding_number(mesh, p_BD + normal * (gaps.min() + 1e-4)) > 0.5:
        raise tree.fault(f"{label} is buried under another part of the mesh", [*key, "position_m"])


def _check_handle(scenario: Scenario, index: int, mesh: Polyhedron, arm: Arm, tree: Node) -> None:
    """The tool is tested at its origin, and along the axis of each shape on the last link."""
    handle, key = scenario.task.handles[index], ("task", "handles", index)
    X_BL, label = Pose.from_quaternion(handle.attitude_xyzw, handle.position_m), f"handle {quoted(handle.name)}"
    if winding_number(mesh, X_BL.p) > 0.5:
        cause = f"{label} puts the tool inside the target; give the tool's place before it grips, in the mesh's frame"
        raise tree.fault(cause, [*key, "position_m"])
    capsules = arm.capsules[arm.capsule_links == len(arm.axes)]
    p_F = np.linspace(capsules[:, :3], capsules[:, 3:6], 5).reshape(-1, 3)
    if any(winding_number(mesh, p_B) > 0.5 for p_B in (X_BL @ Pose(arm.X_FL).inverse()).apply(p_F)):
        cause = f"{label} puts the arm's last link inside the target; the tool points along its own z axis, here "
        raise tree.fault(cause + _listed(X_BL.R[:, 2]), [*key, "attitude_xyzw"])


def _check_motion(scenario: Scenario, tree: Node) -> None:
    motion = scenario.target.motion
    for kind, keys in MOTION_KEYS.items():
        if stray := [key for key in keys if key in motion.model_fields_set and key not in MOTION_KEYS[motion.kind]]:
            cause = f"applies to kind: {kind}, and this motion is {motion.kind}; remove it, or change the kind"
            raise tree.fault(cause, ["target", "motion", stray[0]])
    if motion.kind == "carried":
        check_waypoints(motion, tree)
        if scenario.deck:
            raise tree.fault("needs a free or tethered target; a carrier would ride on it with the arm", ["deck"])


def _check_points_of_the_body(scenario: Scenario, mesh: Polyhedron, tree: Node) -> None:
    low, high = mesh.vertices.min(0), mesh.vertices.max(0)
    for key in ("center_of_mass_m", "attach_m"):
        p_B = getattr(scenario.target.motion, key)
        if p_B and np.abs(np.clip(p_B, low, high) - p_B).max() > ON_SURFACE_M:
            cause = f"lies outside the target, which spans {_listed(low)} to {_listed(high)} in the mesh's frame"
            raise tree.fault(cause, ["target", "motion", key])


def _check_floor(scenario: Scenario, arm: Arm, tree: Node) -> None:
    if scenario.world.floor and arm.X_W0[2, 3] < 0:
        raise tree.fault("puts the arm's base under the floor; raise it, or set world.floor: false", ["arm", "base"])


def _check_spacecraft(scenario: Scenario, tree: Node) -> None:
    conflicts = {
        "has no floor; set world.floor: false": scenario.world.floor,
        "is weightless; set world.gravity_m_s2: 0": scenario.world.gravity_m_s2,
        "cannot also stand on a deck; remove one of the two": scenario.deck,
        "needs a free or tethered target": scenario.target.motion.kind == "carried",
    }
    if scenario.arm.spacecraft and (cause := next(filter(conflicts.get, conflicts), None)):
        raise tree.fault(f"a floating base {cause}", ["arm", "spacecraft"])


def _check_capture(scenario: Scenario, tree: Node) -> None:
    if (capture := scenario.task.capture) is None:
        return
    names, key = [handle.name for handle in scenario.task.handles], ["task", "capture"]
    if capture.handle not in names:
        known = choices(capture.handle, names) if names else "list it in task.handles"
        raise tree.fault(f"unknown handle {quoted(capture.handle)}; {known}", [*key, "handle"])
    if scenario.task.ordered and capture.handle != names[-1]:
        raise tree.fault("in an ordered task it must be the last handle, since the jaws never let go", [*key, "handle"])
    if scenario.target.motion.kind != "free":
        raise tree.fault(f"needs a free target, and this one is {scenario.target.motion.kind}", key)
    if scenario.deck:
        raise tree.fault("needs a fixed or a floating base, not a deck", key)


def _check_unknown(scenario: Scenario, mesh: Polyhedron, tree: Node) -> None:
    if scenario.target.known:
        return
    if not (scenario.camera.depth or scenario.camera.baseline_m):
        raise tree.fault(
            "false needs camera.depth: true or a camera.baseline_m, to give the scale", ["target", "known"]
        )
    if scenario.task.handles:
        raise tree.fault("cannot be found on a target that is not known, since they do not show", ["task", "handles"])
    if (bound_m := scenario.target.size_bound_m) and bound_m < (size_m := diameter(mesh)):
        raise tree.fault(f"is less than the {size_m:.4g} m that the target measures", ["target", "size_bound_m"])


def _listed(vector: Floats) -> str:
    return f"[{', '.join(f'{x:g}' for x in vector.round(4) + 0.0)}]"
