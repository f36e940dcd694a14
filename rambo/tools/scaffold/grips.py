"""Where on a part the jaws can take hold, and the loads that suit its mass."""

import math
from dataclasses import dataclass, replace

import numpy as np
import trimesh
from scipy.spatial import KDTree

from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.solid import cone_volumes, uniform_solid
from rambo.geometry.vec3 import axes_about
from rambo.scenario.schemas.capture import GRIP_M, OPENING_M, WAY_IN_M
from rambo.tools.scaffold.lenses import LensSite
from rambo.tools.scaffold.sizes import Sizes

_SAMPLES, _TRIED, _WAYS, _MOST_SITES = 100_000, 600, 8, 6  # of the surface; those tried, from so many sides; those kept
_DEPTHS_M = (0.002, 0.008)  # under the surface, of the middle of what may be a plate or a bar
_FINGER_ROOM_M, _HAND_ROOM_M, _HAND_BEHIND_M = 0.012, 0.075, (0.0, 0.1, 0.2, 0.3)
_APART_RAD, _OVER_FACE_M = math.radians(25), 0.04
_STANDOFF_M, _SWEEP_GAP_M = (0.1, 0.2), 0.12
_DENSITY_KG_M3, _STOP_S, _LEVER_M = 1000.0, 0.3, 0.1


@dataclass(frozen=True, eq=False)
class GripSite(LensSite):
    """Its point is the grip, and its axis leads out the way that the jaws come in."""

    across_B: Floats  # they close along this
    is_real: bool  # otherwise it is in the air over a face, where a handle could be added

    @property
    def X_BL(self) -> Pose:
        R_BL = np.column_stack([np.cross(self.axis_B, self.across_B), self.across_B, -self.axis_B])
        return Pose.of(R_BL, self.p_BD + GRIP_M * self.axis_B)


def grips_on(mesh: Polyhedron, faces: list[LensSite]) -> list[GripSite]:
    """Bars and plates that the open jaws can straddle, the roomiest first. Failing those, over these faces."""
    surface = trimesh.Trimesh(mesh.vertices, mesh.triangles, process=False)
    points, triangles = trimesh.sample.sample_surface(surface, _SAMPLES, seed=0)[:2]
    tree, found = KDTree(points), list[GripSite]()
    angles = np.arange(_WAYS) * math.tau / _WAYS
    normals = mesh.normals[triangles[:_TRIED]]
    ways = np.array([axes_about(n)[:, :2] @ [np.cos(angles), np.sin(angles)] for n in normals]).mT.reshape(-1, 3)
    across = normals.repeat(_WAYS, 0)
    for depth_m in _DEPTHS_M:
        grips = points[:_TRIED].repeat(_WAYS, 0) - depth_m * across
        hands = grips[:, None] + np.add(GRIP_M, _HAND_BEHIND_M)[:, None] * ways[:, None]
        fingers = grips[:, None] + (GRIP_M - WAY_IN_M[::3])[:, None] * ways[:, None]
        sides = np.concatenate([fingers + side * OPENING_M / 2 * across[:, None] for side in (-1, 1)], 1)
        rooms = tree.query(sides, distance_upper_bound=OPENING_M)[0].min(1)
        for k in np.flatnonzero(rooms > _FINGER_ROOM_M):
            if tree.query(hands[k])[0].min() > _HAND_ROOM_M:
                found.append(GripSite(grips[k], ways[k], float(rooms[k]), across[k], True))
    kept: list[GripSite] = []
    for site in sorted(found, key=lambda site: -site.margin_m):
        if all(site.axis_B @ other.axis_B < math.cos(_APART_RAD) for other in kept):
            kept.append(site)
    return kept[:_MOST_SITES] or [
        GripSite(at.p_BD + _OVER_FACE_M * at.axis_B, at.axis_B, at.margin_m, axes_about(at.axis_B)[:, 1], False)
        for at in faces
    ]


def sizes_for_catch(sizes: Sizes, grips: list[GripSite]) -> Sizes:
    """The laser comes nearer than it would to a lens."""
    height_m = np.mean([(site.p_BD - sizes.p_BG) @ site.axis_B for site in grips])
    hold_m = max(float(height_m + np.mean(_STANDOFF_M)), sizes.sweep_m + _SWEEP_GAP_M)
    return replace(sizes, hold_m=hold_m, range_m=_STANDOFF_M)


def mass_and_loads(mesh: Polyhedron, w_WB_B: Floats) -> tuple[float, float, float]:
    """The mass, and the force and the torque with which the part can be stopped in a moment; to two figures."""
    mass_kg = _DENSITY_KG_M3 * cone_volumes(mesh).sum()
    torque = mass_kg * np.linalg.norm(uniform_solid(mesh)[1] @ w_WB_B) / _STOP_S
    mass_kg, force, torque = (float(f"{max(value, 1e-3):.2g}") for value in (mass_kg, torque / _LEVER_M, torque))
    return mass_kg, force, torque
