"""A new scenario as commented YAML."""

import math
import string
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from rambo.formats.yaml_text import format_yaml
from rambo.interface import Pose
from rambo.scenario.scene import Scene
from rambo.scenario.schemas.world import WorldSection
from rambo.tools.scaffold.grips import GripSite, mass_and_loads
from rambo.tools.scaffold.rehearsal import Draft
from rambo.tools.scaffold.sizes import Sizes
from rambo.tools.scaffold.spins import InitialSpin

_COMMENT_COLUMN = 44
_TIME_MARGIN, _ROUND_S = 3, 60


def scenario_text(scene: Scene, arm: str, draft: Draft) -> str:
    sizes, placement, spin = draft.sizes, draft.placement, draft.spin
    attitude = Pose.of(placement.R_WS @ spin.R_SB, np.zeros(3)).quaternion.round(7)
    position = placement.p_WG - Pose.from_quaternion(attitude, np.zeros(3)).apply(sizes.p_BG)
    first, units = spin.sites[0], scene.scenario.target.units
    diodes, mass, task = _catch(scene, first, spin) if isinstance(first, GripSite) else _diodes(sizes, spin)
    lines = [
        "# Made by `rambo new`. Edit it freely; `rambo check FILE --json` shows it with every default filled in.",
        "# The world has z up, any floor at z = 0 and the arm's base at its origin. Paths are relative to this file.",
        "format: 1",
        f"time_limit_s: {_ROUND_S * math.ceil(_TIME_MARGIN * spin.finish_s / _ROUND_S)}",
        "",
        "arm:",
        "  " + format_yaml({"model": arm}).strip(),
        _commented(f"  start_deg: {_listed(np.degrees(placement.start), 1)}", "the camera faces the part"),
        *_arm_keys(scene),
        "",
        "camera:",
        f"  size_px: {_listed(sizes.size_px, 0)}",
        f"  focal_px: {sizes.focal_px:g}",
        "",
        "target:",
        "  " + format_yaml({"mesh": scene.mesh_path.name}).strip(),
        _commented(f"  units: {units}", "of the mesh file alone"),
        *diodes,
        _commented("  motion:", "hidden from the robot; centre of mass and inertia are the solid's"),
        _commented(f"    position_m: {_listed(position, 4)}", "the mesh's frame in the world at t = 0"),
        f"    attitude_xyzw: {_listed(attitude, 7)}",
        _commented(
            f"    spin_deg_s: {_listed(np.degrees(spin.w_WB_B), 2)}", "in the mesh's frame; it brings each goal round"
        ),
        *mass,
        "",
        "task:",
        *task,
        "",
        "world:",
        _commented(f"  toward_sun: {_listed(placement.R_WS @ WorldSection().toward_sun, 2)}", "behind the arm"),
        *([] if placement.has_floor else [_commented("  floor: false", "a floor would be in the way")]),
    ]
    return "\n".join(lines) + "\n"


def _arm_keys(scene: Scene) -> Iterator[str]:
    if tool_link := scene.scenario.arm.tool_link:
        yield "  " + format_yaml({"tool_link": tool_link}).strip()
    for key, values in scene.guessed.items():
        yield _commented(f"  {key}: {_listed(values, 4)}", "in part a guess, since the URDF leaves it out")


def _diodes(sizes: Sizes, spin: InitialSpin) -> tuple[list[str], list[str], list[str]]:
    """The lines that the task adds to the target, to its motion, and of its own."""
    diodes = (
        f"    - {{name: {name}, position_m: {_listed(site.p_BD, 6)}, axis: {_listed(site.axis_B, 5)}}}"
        for name, site in zip(string.ascii_uppercase, spin.sites, strict=False)
    )
    radius = f"  lens_radius_m: {_number(sizes.lens_radius_m, 6)}"
    task = [
        _commented(radius, "the beam must land this close to a lens's centre,"),
        _commented(f"  range_m: {_listed(sizes.range_m, 2)}", "from a distance in this range"),
    ]
    return [_commented("  diodes:", "each lens's centre and outward axis, in the mesh's frame"), *diodes], [], task


def _catch(scene: Scene, grip: GripSite, spin: InitialSpin) -> tuple[list[str], list[str], list[str]]:
    mass_kg, force, torque = (_number(value, 6) for value in mass_and_loads(scene.mesh, spin.w_WB_B))
    where = "on a bar or an edge" if grip.is_real else "in the air, since the part has nothing thin enough to grip"
    task = [
        "  handles:",
        "    - name: grip",
        _commented(f"      position_m: {_listed(grip.X_BL.p, 5)}", f"of the laser; 0.1 m ahead is the grip, {where}"),
        f"      attitude_xyzw: {_listed(grip.X_BL.quaternion, 7)}",
        _commented("      dwell_s: 0.3", "the jaws take this long to close, and latch within these tolerances"),
        "      within_m: 0.008",
        "      within_deg: 3",
        "      within_m_s: 0.03",
        f"  capture: {{handle: grip, max_force_n: {force}, max_torque_n_m: {torque}}}",
    ]
    return [], [_commented(f"    mass_kg: {mass_kg}", "as dense as water")], task


def _commented(line: str, comment: str) -> str:
    return f"{line:<{_COMMENT_COLUMN - 2}}  # {comment}"


def _number(value: float, decimals: int) -> str:
    return np.format_float_positional(round(value, decimals) + 0.0, trim="-")


def _listed(values: ArrayLike, decimals: int) -> str:
    items = (_listed(item, decimals) if item.ndim else _number(float(item), decimals) for item in np.asarray(values))
    return f"[{', '.join(items)}]"
