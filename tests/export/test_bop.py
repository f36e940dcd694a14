import json
from pathlib import Path

import cv2
import numpy as np
import pytest
import trimesh
from scipy.spatial.distance import cdist, pdist
from typer.testing import CliRunner

import rambo
from rambo.cli.main import app
from rambo.geometry.solid import diameter
from rambo.interface import Polyhedron

SCENARIO = """
time_limit_s: 0.15
camera: {blackouts_s: [[0.09, 0.11]], calibration: %s}
target:
  mesh: brick.stl
  diodes: [{name: A, position_m: [1, 0, 0.04], axis: [0, 0, 1]}]
  motion: {position_m: [0.5, -0.12, 1.9], attitude_xyzw: [0.2, 0.3, 0.15, 1]}
"""


def export(*words):
    return CliRunner().invoke(app, ["export", *map(str, words)])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A brick whose origin is a metre from it, through a lens that distorts."""
    folder = tmp_path_factory.mktemp("bop")
    trimesh.creation.box([0.2, 0.12, 0.08]).apply_translation([1, 0, 0]).export(folder / "brick.stl")
    (folder / "scenario.yaml").write_text(SCENARIO % (Path(__file__).parents[1] / "data/cameras/ros.yaml"))
    rambo.run(folder / "scenario.yaml", out=folder / "run")
    assert export(folder / "run", "--dataset", folder / "set").exit_code == 0
    return folder


def read(folder, name):
    return json.loads((folder / "set" / name).read_text())


def test_the_model_at_its_pose_covers_the_bright_pixels_and_the_mask(folder):
    cameras, truths, infos = (read(folder, f"test/000001/scene_{name}.json") for name in ("camera", "gt", "gt_info"))
    vertices, truth = trimesh.load(folder / "set/models/obj_000001.ply").vertices, truths["2"][0]
    turn = cv2.Rodrigues(np.reshape(truth["cam_R_m2c"], (3, 3)))[0]
    K = np.reshape(cameras["2"]["cam_K"], (3, 3))
    hull = cv2.convexHull(cv2.projectPoints(vertices, turn, np.array(truth["cam_t_m2c"]), K, None)[0].astype("f4"))
    exact = cv2.moments(hull)
    for name, share in (("gray/000002.png", 0.03), ("mask_visib/000002_000000.png", 0.003)):
        covered = (cv2.imread(str(folder / "set/test/000001" / name), cv2.IMREAD_UNCHANGED) > 30).astype(np.uint8)
        seen = cv2.moments(covered)
        assert seen["m00"] == pytest.approx(exact["m00"], rel=share)
        assert [seen[m] / seen["m00"] for m in ("m10", "m01")] == pytest.approx(
            [exact[m] / exact["m00"] for m in ("m10", "m01")], abs=0.6
        )
    info = infos["2"][0]
    assert (info["px_count_visib"], info["visib_fract"]) == (covered.sum(), 1)
    assert info["bbox_obj"] == info["bbox_visib"] == pytest.approx(cv2.boundingRect(hull), abs=3)
    rows, columns = np.nonzero(covered)
    assert info["bbox_visib"] == [columns.min(), rows.min(), np.ptp(columns), np.ptp(rows)]
    png, tiff = (cv2.imread(str(folder / f"set/test/000001/gray/000002.{kind}"), -1) for kind in ("png", "tiff"))
    assert (png == tiff).all()
    assert [target["im_id"] for target in read(folder, "test_targets_bop19.json")] == [0, 1, 2]
    assert infos["3"][0]["bbox_visib"] == [-1] * 4


def test_the_model_is_centred_in_millimetres_with_its_symmetries(folder):
    info = read(folder, "models/models_info.json")["1"]
    assert [info[key] for key in ("min_x", "size_x", "size_z")] == pytest.approx([-100, 200, 80], abs=1e-3)
    vertices = trimesh.load(folder / "set/models_eval/obj_000001.ply").vertices
    assert info["diameter"] == pytest.approx(pdist(vertices).max())
    assert len(info["symmetries_discrete"]) == 3
    for X in np.reshape(info["symmetries_discrete"], (-1, 4, 4)):
        assert cdist(vertices @ X[:3, :3].T + X[:3, 3], vertices).min(1).max() < 1e-3


def test_nothing_is_overwritten_and_something_must_be_asked_for(folder):
    for words, cause in (
        (["--dataset", folder / "set"], "not an empty folder"),
        (["--dataset", folder / "brick.stl"], "not an empty folder"),
        (["--dataset", folder / "brick.stl/under"], "cannot write"),
        ([], "--dataset"),
    ):
        result = export(folder / "run", *words)
        assert result.exit_code == 2
        assert cause in result.stderr


@pytest.mark.parametrize("seed", range(5))
def test_the_diameter_is_the_longest_of_all_chords(seed):
    points = np.random.default_rng(seed).exponential(size=(600, 3))
    assert diameter(Polyhedron(points, np.empty((0, 3), int))) == pytest.approx(pdist(points).max())


def test_the_depth_image_puts_the_masks_pixels_on_the_model(folder):
    camera, (truth,) = (read(folder, f"test/000001/scene_{name}.json")["2"] for name in ("camera", "gt"))
    depth, mask = (
        cv2.imread(str(folder / "set/test/000001" / name), cv2.IMREAD_UNCHANGED)
        for name in ("depth/000002.png", "mask_visib/000002_000000.png")
    )
    assert (depth.dtype, camera["depth_scale"]) == (np.uint16, read(folder, "camera.json")["depth_scale"])
    assert ((depth > 0) == (mask > 0)).all()
    rows, columns = np.nonzero(mask)
    rays = np.column_stack([columns, rows, np.ones(len(rows))]) @ np.linalg.inv(np.reshape(camera["cam_K"], (3, 3))).T
    points_C = rays * depth[rows, columns, None] * camera["depth_scale"]
    points_M = (points_C - truth["cam_t_m2c"]) @ np.reshape(truth["cam_R_m2c"], (3, 3))
    assert np.abs((np.abs(points_M) - [100, 60, 40]).max(1)).max() < 0.06


@pytest.mark.parametrize("renderer", ["fast", "pybullet", "sunlit"])
def test_the_colour_image_shows_gold_foil_where_the_grey_one_shows_its_luma(tmp_path, renderer):
    overrides = {"time_limit_s": 0.05, "camera.renderer": renderer, "camera.sensor.gain": 0.2, "camera.noise_gray": 0}
    rambo.run("orbit", overrides=overrides | {"seed": 2}, agent="oracle", out=tmp_path / "run")
    assert export(tmp_path / "run", "--dataset", tmp_path / "set").exit_code == 0
    bgr, grey, mask = (
        cv2.imread(str(tmp_path / "set/test/000001" / name), cv2.IMREAD_UNCHANGED)
        for name in ("rgb/000000.png", "gray/000000.png", "mask_visib/000000_000000.png")
    )
    assert np.abs(cv2.cvtColor(bgr, cv2.COLOR_BGR2GRAY) - grey.astype(float)).mean() < 2
    assert (bgr[mask > 0, 2] > 1.4 * bgr[mask > 0, 0]).mean() > 0.3
