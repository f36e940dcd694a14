from dataclasses import replace

import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose

from rambo.geometry import Polyhedron, Pose
from rambo.render.materials import LUMA, RGB, Material, Texture, coloured
from rambo.render.model import solid
from rambo.render.patterns import earth_map
from rambo.render.sunlit.surfaces import smoothed
from rambo.scenario.scene import load_scene
from tests.render.sunlit.stage import RAYS, draw, earth, light, reflected, unit, wall

MATERIALS = {
    "matt": Material(0.6),
    "paint": Material(0.5, gloss=1, roughness=0.3),
    "glass": Material(0.05, gloss=1, roughness=0.07),
    "metal": Material(0.8, gloss=1, metallic=1, roughness=0.2),
    "dusty": Material(0.7, gloss=0.5, metallic=0.6, roughness=0.12),
}


def mapped(model, tiles_per_m, texture, **others):
    """With texture coordinates that follow the camera's x and y."""
    points = model.vertices[model.corners[model.starts[:-1, None] + np.arange(3)]]
    return replace(model, uv=tiles_per_m * points[..., :2], materials=(Material(texture=texture, **others),))


@pytest.mark.parametrize("name", MATERIALS)
@pytest.mark.parametrize(("normal", "sun"), [((0, 0, -1), (0.1, -0.1, -1)), ((1.5, 0.2, -1), (1, 0.1, 0.4))])
def test_a_plate_in_sunlight_follows_lambert_and_ggx(name, normal, sun):
    plate, n, _ = wall(MATERIALS[name], normal)
    expected = reflected(MATERIALS[name], n, -RAYS, unit(*sun))
    assert name == "matt" or expected.max() > 1.1 * expected.min()
    assert_allclose(draw([plate], light(sun)), expected, rtol=3e-3)


@pytest.mark.parametrize("name", ["matt", "metal"])
def test_the_lamp_falls_off_as_the_inverse_square_and_outlasts_an_eclipse(name):
    plate, n, points = wall(MATERIALS[name], (0.3, -0.2, -1), 0.5)
    expected = 0.02 / np.vecdot(points, points) * reflected(MATERIALS[name], n, -RAYS, -RAYS)
    assert_allclose(draw([plate], light(lamp=0.02, eclipses_s=((0, 1),))), expected, rtol=3e-3)


def test_the_sun_fades_through_the_penumbra():
    lighting = light(eclipses_s=((4, 6), (20, 30)), penumbra_s=2)
    shares = [draw([wall(1.0)[0]], lighting, t_s).mean() for t_s in (1, 3, 5, 6.5, 9, 25)]
    assert_allclose(shares, [1, 0.5, 0, 0.25, 1, 0], atol=1e-6)


@pytest.mark.parametrize("name", ["matt", "paint"])
def test_a_faceted_ball_is_shaded_as_a_sphere_wherever_the_camera_is(name):
    ball, centre, sun = trimesh.creation.icosphere(3, 0.2), np.array([0.05, 0, 1]), unit(0.4, -0.5, -1)
    model = solid(Polyhedron(ball.vertices + centre, np.array(ball.faces)), MATERIALS[name])
    along = RAYS @ centre
    half_chord_2 = along**2 - centre @ centre + 0.2**2
    normals = (RAYS * (along - np.sqrt(half_chord_2.clip(0)))[..., None] - centre) / 0.2
    inner, expected = (half_chord_2 > 0.08**2) & (normals @ sun > 0.15), reflected(MATERIALS[name], normals, -RAYS, sun)
    X_WC = Pose.from_quaternion([1, 2, 3, 4], [5, -6, 7])
    assert_allclose(draw([model], light(X_WC.R @ sun), X_WC=X_WC)[inner], expected[inner], atol=0.01)
    faceted = replace(model, materials=(replace(MATERIALS[name], smooth_rad=0),))
    assert np.abs(draw([faceted], light(sun)) - expected)[inner].max() > 0.02


def test_a_cylinder_is_smooth_round_its_side_and_sharp_at_its_rims():
    model = solid(load_scene("tumble").robot.visuals[0].mesh)
    (normals, patches), corners = smoothed(model), model.vertices[model.corners]
    on_cap = np.repeat(np.abs(model.normals[:, 2]) > 0.5, 3)
    radial = corners[~on_cap] * [1, 1, 0]
    assert_allclose(np.abs(normals[on_cap, 2]), 1)
    assert_allclose(normals[~on_cap], radial / np.linalg.norm(radial, axis=1, keepdims=True), atol=1e-9)
    assert len(set(patches)) == 3


def earthlight(material, n, to_eye, planet):
    """By summing over the Earth's disc, as a share of its radiance."""
    k = np.arange(200_000) + 0.5
    z, turn = 1 - 2 * k / len(k), k * np.pi * (3 - 5**0.5)
    sky = np.column_stack([np.sqrt(1 - z**2) * np.cos(turn), np.sqrt(1 - z**2) * np.sin(turn), z])
    disc = sky[sky @ planet.nadir_W > np.sqrt(1 - planet.radius**2)]
    return reflected(material, n, to_eye, disc).sum() * 4 / len(k)


@pytest.mark.parametrize(("name", "tolerance"), [("matt", 0.02), ("paint", 0.02), ("metal", 0.1), ("dusty", 0.04)])
@pytest.mark.parametrize("normal", [(0, 0, -1), (0.8, 0, -1)])
def test_the_earths_glow_is_near_the_integral_over_its_disc(name, tolerance, normal):
    (plate, n, _), radiance = wall(MATERIALS[name], normal), earth_map(0, 0.5, None).mean()
    for angle in np.radians(np.arange(0, 360, 20)):
        planet = earth((np.sin(angle), 0.2, np.cos(angle)))
        seen = draw([plate], light(-n, earth=planet))[60, 80] / radiance
        assert seen == pytest.approx(earthlight(MATERIALS[name], n, -RAYS[60, 80], planet), abs=tolerance)


def test_a_texture_lies_on_a_slanted_plate_in_perspective_and_repeats():
    u, v = np.meshgrid(*[(np.arange(64) + 0.5) / 64] * 2)

    def waves(u, v):
        return 0.5 + 0.25 * np.sin(2 * np.pi * u) + 0.2 * np.cos(4 * np.pi * v + 1)

    plate, n, points = wall(1.0, (0.5, 0.3, -1))
    texture, expected = Texture(waves(u, v).astype(np.float32)), waves(2 * points[..., 0], 2 * points[..., 1])
    assert_allclose(draw([mapped(plate, 2, texture)], light(n)), expected, atol=0.02)
    halved = draw([mapped(plate, 2, texture, albedo=0.8, contrast=0.5)], light(n))
    assert_allclose(halved, 0.8 * (0.25 + expected / 2), atol=0.01)


def test_a_texture_finer_than_the_pixels_blurs_to_its_mean():
    checks = Texture((np.indices((64, 64)).sum(0) % 2).astype(np.float32))
    assert_allclose(draw([mapped(wall(1.0)[0], 11, checks)], light()), 0.5, atol=1e-3)
    assert np.ptp(draw([mapped(wall(1.0)[0], 0.3, checks)], light())) > 0.8


def test_a_crease_is_shaded_as_the_slope_that_it_stands_for():
    slopes, sun = np.full((4, 4, 2), [0.5, 0], np.float32), unit(-0.6, 0.1, -1)
    plate = mapped(wall(1.0)[0], 1, Texture(np.ones((4, 4), np.float32), slopes), crinkle=0.6, gloss=1)
    expected = reflected(plate.materials[0], unit(-0.3, 0, -1), -RAYS, sun)
    assert_allclose(draw([plate], light(sun)), expected, rtol=0.01)


def test_colours_come_out_in_order_and_the_grey_frame_is_their_luma():
    plate, rgb = wall(1.0)[0], np.array([0.8, 0.4, 0.1])
    tinted = replace(plate, materials=(coloured(rgb),))
    for model in (tinted, mapped(plate, 1, Texture(np.full((8, 8, 3), rgb, np.float32)))):
        assert_allclose(draw([model], light(), channels=RGB), np.broadcast_to(rgb, (120, 160, 3)), atol=1e-4)
        assert_allclose(draw([model], light()), LUMA @ rgb, atol=1e-4)
