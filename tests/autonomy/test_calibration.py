from contextlib import closing
from dataclasses import replace

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.autonomy.calibration.detection import find_dots, find_spot
from rambo.autonomy.calibration.fit import first_estimate, fitted, separable
from rambo.autonomy.calibration.model import BoardViews, CalibrationModel
from rambo.autonomy.calibration.poses import board_for, stations_for
from rambo.geometry import Pose
from rambo.geometry.optics import Optics
from rambo.kinematics.forward import camera_pose, laser_pose
from rambo.runner.briefing import briefing_of
from rambo.runner.episode import Episode
from rambo.scenario.scene import load_scene
from rambo.sim import bench

TOLERANCES = load_scene("as-built").scenario.as_built.model_dump()


def exact(name, tolerances=TOLERANCES):
    """The scene, the drawn and the true model, and points by OpenCV's projection of the dots' centres and the spot."""
    scene = load_scene(name, None, {"as_built": tolerances})
    briefing = briefing_of(scene)
    board = board_for(briefing)
    stations = stations_for(briefing, board, np.radians(scene.scenario.arm.start_deg))
    X_WK, (fx, fy, cx, cy), rows = np.array([each.X_WK.matrix for each in stations]), scene.pinhole[2:], []
    lens = np.array([[fx, 0, cx], [0, fy, cy], [0, 0, 1]]), np.array(scene.distortion or [0.0] * 5)
    for index, q in ((index, q) for index, each in enumerate(stations) for q in each.q):
        X_KL = Pose(X_WK[index]).inverse() @ laser_pose(scene.arm, q)
        points_K = np.vstack([board.dots_K, X_KL.apply(np.array([0, 0, -X_KL.p[2] / X_KL.R[2, 2]]))])
        points_C = (camera_pose(scene.arm, q).inverse() @ Pose(X_WK[index])).apply(points_K)
        points_px = cv2.projectPoints(points_C, np.zeros(3), np.zeros(3), *lens)[0][:, 0]
        rows.append(
            (q, index, np.where((np.abs(points_px - (320, 240)) < (320, 240)).all(1)[:, None], points_px, np.nan))
        )
    drawn, true = (
        CalibrationModel(it.arm, Optics(it.pinhole, it.distortion), board, X_WK) for it in (scene.drawn, scene)
    )
    return scene, drawn, true, BoardViews(*map(np.array, zip(*rows, strict=True)))


@pytest.fixture(scope="module")
def built():
    return exact("tumble")


def test_the_derivatives_match_central_differences(built):
    _, _, model, seen = built
    seen = seen.some(np.arange(len(seen.q)) % 12 == 0)
    found = model.derivatives(seen)
    for k, step in enumerate(1e-6 * np.eye(found.shape[-1])):
        ahead, behind = (it.pixels(seen) - it.offsets_px(seen) for it in (model.adjusted(step), model.adjusted(-step)))
        assert_allclose(found[..., k], (ahead - behind) / 2e-6, rtol=1e-4, atol=0.01)


def test_the_linear_estimate_is_exact_for_a_true_arm_and_a_perfect_lens():
    _, drawn, true, seen = exact(
        "tumble", {"camera_mount_deg": 3, "camera_mount_mm": 9, "focal_percent": 9, "center_px": 9}
    )
    found = first_estimate(replace(drawn, X_WK=0 * drawn.X_WK), seen)
    assert_allclose(found.optics.pinhole, true.optics.pinhole, atol=0.01)
    assert_allclose([found.arm.X_FC, *found.X_WK], [true.arm.X_FC, *true.X_WK], atol=2e-5)


@pytest.mark.parametrize(("name", "joints"), [("tumble", 6), ("iiwa", 7)])
def test_the_fit_finds_all_that_can_be_found_despite_misread_points(name, joints):
    _, drawn, true, seen = exact(name)
    seen = replace(seen, points_px=seen.points_px + true.offsets_px(seen))
    spare = np.arange(len(seen.q)) % 4 == 0
    used = seen.some(~spare)
    used.points_px[::5, [40, -1]] += 30
    free, held = separable(drawn, used)
    # An arm has 4 parameters a joint and 6 more, of which 6 are lost with the boards; a beam has 4, and optics 8.
    assert free.sum() == 4 * joints + 4 + 8 + 6 * len(drawn.X_WK)
    assert ("board" in held["joint 1 zero"], "no effect" in held["laser shift z"]) == (True, True)
    found = fitted(first_estimate(drawn, used), used, free)
    assert np.nanmax(np.abs(found.pixels(seen) - seen.points_px)[spare]) < 0.005
    assert_allclose(found.arm.origins[0], drawn.arm.origins[0], atol=1e-15)


def test_a_laser_whose_spot_is_never_seen_is_held(built):
    _, drawn, _, seen = built
    blind = replace(seen, points_px=np.where(np.arange(100)[:, None] < 99, seen.points_px, np.nan))
    free, held = separable(drawn, blind)
    assert sum(name.startswith("laser") for name in held) == 6
    assert_allclose(fitted(drawn, blind, free).arm.X_FL, drawn.arm.X_FL, atol=1e-15)


def test_points_are_found_in_rendered_frames_where_opencv_projects_them(built, monkeypatch):
    scene, drawn, true, seen = built
    monkeypatch.setattr(bench, "PLACING_M", 0)
    monkeypatch.setattr(bench, "PLACING_RAD", 0)
    with closing(bench.Bench(scene, true.board)) as rig:
        rig.place_board(Pose(true.X_WK[0]))
        for q, points_px in zip(seen.q[:6], seen.points_px + true.offsets_px(seen), strict=False):
            rig.move_to(q)
            unlit, again, lit = map(rig.take_frame, (False, False, True))
            errors_px = np.linalg.norm(find_dots(unlit, drawn.optics) - points_px[:-1], axis=1)
            assert np.isfinite(errors_px).sum() > 50
            assert np.sqrt(np.nanmean(errors_px**2)) < 0.025
            assert find_spot(unlit, lit) == pytest.approx(points_px[-1], abs=0.1)
            assert np.isnan(find_spot(unlit, again)).all()
    for blank in (0 * unlit, np.random.default_rng(0).integers(0, 256, unlit.shape, np.uint8)):
        assert find_dots(blank, drawn.optics) is None


def test_pybullet_finds_no_contact_at_the_poses(built):
    seen = built[-1]
    for q in seen.q[::10]:
        start = {"arm.start_deg": np.degrees(q), "target.motion.position_m": [9, 9, 9]}
        with Episode(load_scene("tumble", None, start)) as episode:
            episode.reset()
            assert episode.ending is None
