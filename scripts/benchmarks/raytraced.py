"""The same meshes, normals, materials and Sun in the sunlit renderer and in Mitsuba, before any sensor."""

import math

import drjit
import mitsuba as mi
import numpy as np
import trimesh
from referee import sunlight

from benchmarks.table import Figure
from rambo.geometry import Floats, Pose
from rambo.render.light import Light
from rambo.render.materials import Material
from rambo.render.model import solid
from rambo.render.sunlit.renderer import SunlitRenderer
from rambo.render.sunlit.surfaces import smoothed
from rambo.scenario.scene import Scene
from rambo.sim.state import WorldState

drjit.set_thread_count(1)
mi.set_log_level(mi.LogLevel.Error)

_SAMPLES, _EVERY = 64, 4  # in each of Mitsuba's pixels; and one view in so many is compared
_MATERIALS = {
    "matt": (Material(0.6), {"type": "diffuse", "reflectance": 0.6}),
    "glossy": (
        Material(1.0, gloss=1, metallic=1, roughness=0.25),
        {"type": "roughconductor", "distribution": "ggx", "alpha": 0.25},
    ),
}


def agreement(suite: str, cases: list[tuple[Scene, list[WorldState]]]) -> list[Figure]:
    """The sum of the pixels' absolute differences, over the sum of the light. Edges and shadows count in full."""
    figures = []
    for name, (material, bsdf) in _MATERIALS.items():
        pairs = [_both(scene, state, material, bsdf) for scene, states in cases for state in states[::_EVERY]]
        ours, theirs = np.swapaxes(pairs, 0, 1)
        error, bias = np.abs(ours - theirs).sum() / theirs.sum(), ours.sum() / theirs.sum() - 1
        measured = f"{100 * error:.1f} %, and {100 * bias:+.1f} % in all; {len(pairs)} frames"
        figures.append(
            Figure(f"`sunlit`'s light against Mitsuba's, `{suite}`, {name}", "≤ 3 %", measured, error <= 0.03)
        )
    return figures


def _both(scene: Scene, state: WorldState, material: Material, bsdf: dict) -> tuple[Floats, Floats]:
    X_CW, pinhole = state.camera_pose(scene.arm).inverse(), scene.pinhole
    X_CB, sun_C = (X_CW @ state.X_WB).matrix, X_CW.R @ trimesh.unitize(scene.scenario.world.toward_sun)
    sun_C[2] = -abs(sun_C[2])  # behind the camera, so that there is light to compare and no disc
    model = solid(scene.mesh, material)
    renderer = SunlitRenderer([model], Light(sun_W=sun_C, ambient=0, background=0), pinhole)
    corners_C, normals_C = Pose(X_CB).apply(model.vertices[model.corners]), smoothed(model)[0] @ X_CB[:3, :3].T
    camera = {
        "type": "perspective",
        "fov": math.degrees(2 * math.atan(pinhole.width / 2 / pinhole.fx)),
        "to_world": mi.ScalarTransform4f(np.diag([-1.0, -1, 1, 1])),
        "film": {"type": "hdrfilm", "width": pinhole.width, "height": pinhole.height, "rfilter": {"type": "box"}},
        "sampler": {"type": "stratified", "sample_count": _SAMPLES},
    }
    description = {
        "type": "scene",
        "integrator": {"type": "direct"},
        "camera": camera,
        "sun": {"type": "directional", "direction": (-sun_C).tolist(), "irradiance": math.pi},
        "body": sunlight.shape("body", corners_C, normals_C, corners_C[:, :2], bsdf),
    }
    return renderer.draw(Pose.identity(), X_CB[None]), np.array(mi.render(mi.load_dict(description)))[..., 0]
