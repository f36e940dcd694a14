import cv2
import numpy as np
import pytest
import trimesh
from scipy.spatial.transform import Rotation
from scipy.special import ndtr

from rambo.autonomy.perception.picture import Picture
from rambo.autonomy.pose.correspondences import REGION, ROW
from rambo.autonomy.pose.modalities.region import add_regions
from rambo.interface import Frame, Pose, PoseEstimate
from tests.autonomy.pose.test_footage import followed, worst
from tests.autonomy.pose.test_vision import TIGHT, Bench
from tests.filming import PINHOLE, blotches, photograph, pose_at
from tests.parts import polyhedron

COLUMNS = np.arange(320) - 160.0


def borders(shades):
    """Where regions put a border, for 25 points that expect one at u = 160."""
    image = np.clip(shades + np.random.default_rng(0).normal(0, 2, (240, 320)), 0, 255).round().astype(np.uint8)
    rows = np.zeros(25, ROW)
    rows["pixel"], rows["normal"], rows["outline"] = [(160, 20 + 8 * k) for k in range(25)], (1, 0), True
    add_regions(rows, Picture(image, 2.0, PINHOLE))
    return rows["offset"][rows["kind"] == REGION, 0]


@pytest.mark.parametrize(
    "inside", [103.0, np.random.default_rng(1).normal(100, 15, (240, 320))], ids=["faint", "rough"]
)
def test_regions_find_a_border_that_has_hardly_a_step(inside):
    found = borders(np.where(COLUMNS < 1.5, inside, 100.0))
    assert len(found) >= 15
    assert np.mean(found) == pytest.approx(1.5, abs=0.4)


@pytest.mark.parametrize("slope", [0, 1])
def test_regions_seldom_find_a_border_in_even_shading(slope):
    assert len(borders(100 + slope * COLUMNS.clip(-50, 50))) <= 3


def tracked_through_blur(bench, X_CB, gamma):
    light = (bench.frame(X_CB).image / 255) ** gamma
    image = 255 * cv2.GaussianBlur(light, (0, 0), 0.7) ** (1 / gamma) + bench.random.normal(0, 1.5, light.shape)
    frame = Frame(camera="wrist", t_s=0.0, image=image.clip(0, 255).round().astype(np.uint8))
    [found] = bench.estimator.estimate(frame, PoseEstimate(X_CB=X_CB, covariance=TIGHT))
    return found


@pytest.mark.parametrize("gamma", [1.0, 2.2])
def test_face_on_where_the_bias_cannot_be_measured_the_covariance_covers_it(gamma):
    bench, X_CB = (
        Bench("cube", mesh=polyhedron(trimesh.creation.box([0.14] * 3))),
        Pose.from_quaternion([0, 0, 1, 5], [0, 0, 0.6]),
    )
    found = [tracked_through_blur(bench, X_CB, gamma) for _ in range(30)][-1]
    assert not found.appearance.clean
    assert abs(found.X_CB.p[2] - 0.6) < 3 * found.covariance[5, 5] ** 0.5 < 0.005


@pytest.mark.parametrize("gamma", [1.0, 2.2])
def test_the_bias_of_blur_and_gamma_is_measured_and_removed(gamma):
    bench, errors = Bench("tumble"), []
    for _ in range(25):
        found = tracked_through_blur(bench, X_CB := bench.pose(0.6), gamma)
        errors.append(found.X_CB.p[2] - X_CB.p[2])
    edge = ndtr(np.linspace(-6, 6, 1201) / 0.7)
    from_black_px = 0.01 * (edge ** (1 / gamma) - edge).sum()  # the most that a step can be moved
    assert 0.5 * from_black_px - 0.03 < abs(found.appearance.errors.bias[0]) < from_black_px + 0.03
    assert abs(np.mean(errors[10:])) < 3e-4  # left in, the bias would be about 2 mm


def test_a_cylinders_roll_is_taken_from_its_print():
    radius, length, printed = 0.06, 0.16, blotches(3, (512, 256), 300)
    rays = PINHOLE.rays(np.indices((320, 240)).T.astype(float))

    def picture(X_CB):
        """The side alone, by its equation; the ends are out of sight."""
        origin, ways = X_CB.inverse().p, rays @ X_CB.R
        a, b = (ways[..., :2] ** 2).sum(2), ways[..., :2] @ origin[:2]
        square = b**2 - a * (origin[:2] @ origin[:2] - radius**2)
        x, y, z = (origin - ways * ((b + np.sqrt(square.clip(0))) / a)[..., None]).transpose(2, 0, 1)
        u, v = np.float32(np.arctan2(y, x) / np.pi * 256 + 256), np.float32(z / length * 200 + 128)
        greys = cv2.remap(printed, u, v, cv2.INTER_LINEAR, borderMode=cv2.BORDER_WRAP)
        return cv2.GaussianBlur(
            np.where((square > 0) & (np.abs(z) < length / 2), greys, 5).astype(np.uint8), (0, 0), 0.7
        )

    poses = [Pose.of(Rotation.from_euler("zy", [3 * k, 90], degrees=True).as_matrix(), [0, 0, 0.5]) for k in range(25)]
    mesh = polyhedron(trimesh.creation.cylinder(radius, length, sections=96))
    found = followed(map(picture, poses), poses[0], mesh)
    assert max(np.degrees(each.X_CB.angle_to(X_CB)) for each, X_CB in zip(found, poses, strict=True)) < 3


def test_it_holds_through_steps_of_25_degrees():
    poses = [pose_at(k * 0.45) for k in range(8)]
    assert np.degrees(poses[0].angle_to(poses[1])) > 25
    found = followed([photograph(X_CB, 0.6, seed=k) for k, X_CB in enumerate(poses)], poses[0], step_s=0.45)
    assert (worst(found, poses) < [1.5, 3]).all()
