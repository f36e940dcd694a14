import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.autonomy.mapping.limits import Limits, at_depth
from rambo.autonomy.mapping.ranges import RangeImage
from rambo.autonomy.mapping.sweep import OtherView, depths_of
from rambo.autonomy.mapping.two_views import relative_poses
from rambo.autonomy.mapping.volume import Volume
from rambo.autonomy.perception.picture import Picture
from rambo.formats.meshes.repair import is_closed
from rambo.geometry.vec3 import axes_about, fibonacci_sphere
from rambo.interface import Pose
from tests.filming import BOX, PINHOLE, photograph, pose_at


@pytest.mark.parametrize("thickness_m", [0.2, 0.0])
def test_two_views_give_their_motion_whether_or_not_the_points_are_in_a_plane(thickness_m):
    random, X_21 = (
        np.random.default_rng(0),
        Pose.of(Rotation.from_rotvec([0.1, 0.35, -0.05]).as_matrix(), [-0.2, 0.05, 0.04]),
    )
    p_1 = random.uniform(-0.5, 0.5, (40, 3)) * [0.2, 0.2, thickness_m] + [0, 0, 0.6]
    first, second = (p / p[:, 2:] for p in (p_1, X_21.apply(p_1)))
    second[:6, :2] += random.uniform(0.02, 0.05, (6, 2))
    best = min(map(Pose, relative_poses(first, second, 1e-4)), key=X_21.angle_to)
    assert best.angle_to(X_21) < 1e-4
    assert_allclose(best.p / np.linalg.norm(best.p), X_21.p / np.linalg.norm(X_21.p), atol=1e-3)


def test_a_sweep_finds_the_depths_of_a_printed_box():
    X_CB, others = pose_at(0), [pose_at(0.12), pose_at(0.24)]
    picture, *pictures = (Picture(photograph(X, clutter=0), 2.0, PINHOLE) for X in (X_CB, *others))
    views = [OtherView(each, (X @ X_CB.inverse()).matrix.copy()) for each, X in zip(pictures, others, strict=True)]
    pixels = np.random.default_rng(0).uniform([140, 90], [200, 150], (150, 2))
    found = depths_of(picture, pixels, np.tile([1.0, 0], (150, 1)), np.tile([0.4, 0.7], (150, 1)), views)
    p_B = X_CB.inverse().apply(at_depth(PINHOLE, pixels, found)[np.isfinite(found)])
    gaps_m = (np.abs(p_B - BOX.centre) - np.ptp(BOX.vertices, axis=0) / 2).max(1)
    assert len(p_B) > 50
    assert np.quantile(np.abs(gaps_m), 0.8) < 0.004


def test_limits_hold_what_a_box_of_pixels_shows():
    limits = Limits.in_view(PINHOLE, np.array([50.0, 40, 200, 180])) & Limits.about(np.array([[0.0, 0, 1]]), 0.3)
    pixels = np.array([[51.0, 41], [199, 179], [49, 100], [100, 181], PINHOLE[4:]])
    assert limits.hold(at_depth(PINHOLE, pixels, np.ones(5) * 0.9)).tolist() == [False, True, False, False, True]
    assert_allclose(limits.spans_m(PINHOLE, pixels[4:])[0], [0.7, 1.3], atol=1e-6)


def ball_seen_from(directions):
    """One of radius 0.1, from 0.6 away."""
    volume, rays = (
        Volume(Limits.about(np.zeros((1, 3)), 0.2), 200_000),
        PINHOLE.rays(np.dstack(np.mgrid[:240, :320][::-1])),
    )
    along = 0.6 * rays[..., 2]
    half = np.sqrt(np.maximum(0.1**2 - 0.6**2 + along**2, 0))
    clear_px = (np.sqrt(0.6**2 - along**2) - 0.1) * PINHOLE.fx / 0.6
    depth_m, facing = np.where(
        half > 0, [(along - half) * rays[..., 2], half / 0.1], [np.full_like(half, np.inf), clear_px]
    )
    for way in directions:
        volume.fuse(
            RangeImage(PINHOLE, np.float32(depth_m), np.float32(facing), True),
            Pose.of(axes_about(-way).T, [0, 0, 0.6]).matrix.copy(),
        )
    return volume.surface(0.1 * np.array(directions))


def test_views_from_all_round_give_the_surface():
    shape = ball_seen_from(fibonacci_sphere(20))
    assert shape.seen.all()
    assert_allclose(np.linalg.norm(shape.mesh.vertices, axis=1), 0.1, atol=0.001)


def test_what_one_view_hides_stays_solid():
    shape = ball_seen_from([np.array([0.0, 0, 1])])
    centres = shape.mesh.vertices[shape.mesh.triangles].mean(1)
    assert is_closed(shape.mesh)
    assert centres[:, 2].min() == pytest.approx(-0.2, abs=0.01)
    assert centres[shape.seen, 2].min() > 0
    assert np.median(np.abs(np.linalg.norm(centres[shape.seen], axis=1) - 0.1)) < 0.001
