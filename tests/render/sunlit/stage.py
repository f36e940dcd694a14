"""Small scenes in the camera's own frame, and the textbook's formulas for them."""

import numpy as np

from rambo.geometry import Pinhole, Pose
from rambo.render.light import Earth, Light
from rambo.render.model import box
from rambo.render.sunlit.renderer import SunlitRenderer

PINHOLE = Pinhole(160, 120, 200.0, 210.0, 78.25, 61.5)
HERE = Pose.identity()
RAYS = PINHOLE.rays(np.stack(np.meshgrid(np.arange(160.0), np.arange(120.0)), -1))


def unit(*v):
    return np.array(v, float) / np.linalg.norm(v)


def light(sun=(0, 0, -1), **others):
    return Light(**({"sun_W": unit(*sun), "ambient": 0.0, "background": 0.0} | others))


def earth(nadir, **others):
    defaults = {"altitude_m": 420e3, "cloud_cover": 0.5, "orbit_rad_s": 1e-3, "night": 1.0, "glow": 1.0, "seed": 0}
    return Earth(nadir_W=unit(*nadir), **(defaults | others))


def draw(models, lighting, t_s=0.0, X_WC=HERE, pinhole=PINHOLE, **options):
    """Each model's frame is X_WC, so that the picture should not depend on it if the light turns too."""
    poses = np.array([X_WC.matrix] * len(models)).reshape(-1, 4, 4)
    return SunlitRenderer(models, lighting, pinhole, **options).draw(X_WC, poses, t_s).astype(float)


def wall(material, normal=(0, 0, -1), depth=1.0):
    """A plate that fills the view; its normal; and the point of it that each pixel shows."""
    n = unit(*normal)
    x = unit(*np.cross(n, [0, 1, 0]))
    X_CP = Pose.of(np.column_stack([x, np.cross(n, x), n]), np.array([0, 0, depth]) - 0.005 * n)
    return box(X_CP, np.array([3, 3, 0.005]), material), n, RAYS * (depth * n[2] / (RAYS @ n))[..., None]


def reflected(material, n, to_eye, to_light):
    """π f cos θ, with the GGX distribution and Smith's masking in their usual form, with tangents."""
    half = (to_eye + to_light) / np.linalg.norm(to_eye + to_light, axis=-1, keepdims=True)
    cos_h, cos_e, cos_l = (np.vecdot(n, v).clip(1e-9, 1) for v in (half, to_eye, to_light))
    alpha, metallic, colour = material.roughness, material.metallic, material.albedo
    D = alpha**2 / (np.pi * cos_h**4 * (alpha**2 + np.tan(np.arccos(cos_h)) ** 2) ** 2)
    G_e, G_l = (2 / (1 + np.sqrt(1 + (alpha * np.tan(np.arccos(c))) ** 2)) for c in (cos_e, cos_l))
    head_on = 0.04 * (1 - metallic) + metallic * colour
    F = head_on + (1 - head_on) * (1 - np.vecdot(half, to_eye)) ** 5
    return cos_l * (colour * (1 - metallic) + material.gloss * np.pi * D * G_e * G_l * F / (4 * cos_e * cos_l))
