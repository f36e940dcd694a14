import json
from pathlib import Path

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation
from typer.testing import CliRunner

from rambo.cli.main import app
from rambo.evaluation.reconstruction import surface_errors
from rambo.formats.meshes.reader import read_mesh
from rambo.interface import Polyhedron, Pose
from scripts.benchmarks.sequences import CUBE, CUBE_BOX, squareness_deg
from tests.cli.test_track import needs_visp, pose_in, rows_of
from tests.filming import BOX, MIDDLE, PINHOLE, SIZES, SPIN, photograph, pose_at

FPS, FRAMES, BOX_PX = 25, 90, "85 40 255 195"
ONE_CAMERA = ("--size-m", SIZES.max())


def rambo(*words):
    return CliRunner().invoke(app, list(map(str, words)))


def scan(frames, *words):
    return rambo("scan", frames, "--camera", "camera.yaml", "--out", "out", *words)


def depth_mm(X_CB):
    """Where each ray enters the box, by the slab method."""
    X_BC, rays = X_CB.inverse(), PINHOLE.rays(np.dstack(np.mgrid[:240, :320][::-1]))
    ends = [(MIDDLE + side * SIZES / 2 - X_BC.p) / (rays @ X_BC.R.T) for side in (-1, 1)]
    near, far = np.minimum(*ends).max(2), np.maximum(*ends).min(2)
    return np.uint16(np.where(near < far, np.rint(1e3 * near * rays[..., 2]), 0))


@pytest.fixture(scope="module")
def films(tmp_path_factory):
    folder, poses = tmp_path_factory.mktemp("films"), [pose_at(k / FPS) for k in range(FRAMES)]
    about_sight = [
        Pose.of(Rotation.from_rotvec([0, 0, 0.03 * k]).as_matrix(), np.zeros(3)) @ poses[0] for k in range(25)
    ]
    films = {
        "cluttered": lambda k: photograph(poses[k], seed=k),
        "left": lambda k: photograph(poses[k], clutter=0, seed=k),
        "right": lambda k: photograph(Pose.of(np.eye(3), [-0.06, 0, 0]) @ poses[k], clutter=0, seed=99 + k),
        "depth": lambda k: depth_mm(poses[k]),
        "brief": lambda k: photograph(poses[k], clutter=0, seed=k) if k < 13 else None,
        "rolling": lambda k: photograph(about_sight[k], clutter=0, seed=k) if k < 25 else None,
        "ball": lambda k: (
            cv2.circle(photograph(None, clutter=0, seed=k), (160, 120), 70, 200, -1, cv2.LINE_AA) if k < 9 else None
        ),
    }
    for name, draw in films.items():
        (folder / name).mkdir()
        for k, image in enumerate(map(draw, range(FRAMES))):
            if image is not None:
                cv2.imwrite(str(folder / name / f"{k}.png"), image)
    (folder / "camera.yaml").write_text(
        f"image_width: 320\nimage_height: 240\nk: {PINHOLE.matrix.ravel().tolist()}\nd: []\n"
    )
    return folder


@pytest.fixture
def here(films, tmp_path, monkeypatch):
    for entry in films.iterdir():
        (tmp_path / entry.name).symlink_to(entry)
    monkeypatch.chdir(tmp_path)


def assert_follows_the_box(table, within_deg, within_m):
    found = [pose_in(row) for row in rows_of(table)]
    offsets = Rotation.from_matrix([pose_at(k / FPS).R.T @ X.R for k, X in enumerate(found)])
    assert len(found) == FRAMES
    assert np.degrees(np.median((offsets * offsets.mean().inv()).magnitude())) < within_deg
    assert_allclose(np.median([X.p for X in found], 0), pose_at(0).apply(MIDDLE), atol=within_m)


@pytest.mark.parametrize(
    "words",
    [
        ("cluttered", "--box", BOX_PX, *ONE_CAMERA),
        ("left", "--right", "right", "--baseline-m", 0.06),
        ("left", "--depth", "depth"),
    ],
    ids=["one camera", "stereo", "depth"],
)
def test_a_printed_box_is_scanned(here, words):
    done = scan(*words, "--fps", FPS, "--json")
    assert done.exit_code == 0, done.output
    summary, mesh = json.loads(done.stdout), read_mesh(Path("out/shape.obj"))
    assert summary == json.loads(Path("out/scan.json").read_text())
    assert_allclose(np.sort(np.ptp(mesh.vertices, axis=0)), np.sort(SIZES), atol=0.006)
    sides = np.sort(SIZES)[np.ptp(mesh.vertices, axis=0).argsort().argsort()]
    assert surface_errors(mesh, Polyhedron(sides * (BOX.vertices - MIDDLE) / SIZES, BOX.triangles)).median_m < 0.002
    assert summary["screw"]["spin_deg_s"] == pytest.approx(np.degrees(np.linalg.norm(SPIN)), rel=0.02)
    assert summary["inertia_ratios"] is None  # a steady spin reveals none
    assert_follows_the_box("out/poses.csv", 0.5, 0.035 if "--size-m" in words else 0.003)  # as good as the scale


def test_track_and_new_take_the_mesh(here):
    assert "unknown without the frame rate" in scan("left", *ONE_CAMERA).stdout
    first = pose_in(rows_of("out/poses.csv")[0])
    start = " ".join(map(str, [*first.p, *first.quaternion]))
    tracked = rambo(
        "track", "left", "--camera", "camera.yaml", "--mesh", "out/shape.obj", "--start", start, "--csv", "a.csv"
    )
    assert tracked.exit_code == 0
    assert_follows_the_box("a.csv", 1.5, 0.035)
    assert rambo("new", "part", "--mesh", "out/shape.obj", "--tries", 0).exit_code == 0


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("brief", *ONE_CAMERA), "too little turn"),
        (("rolling", *ONE_CAMERA), "too little turn"),
        (("ball", *ONE_CAMERA), "too little"),
        (("cluttered", *ONE_CAMERA), "give --box"),
        (("left",), "--size-m: is needed"),
        (("left", "--depth", "depth", *ONE_CAMERA), "--size-m: is not wanted"),
        (("left", "--right", "right"), "needs --baseline-m"),
        (("left", "--right", "brief", "--baseline-m", 0.06), "ends after 13 frames"),
        (("right", "--right", "left", "--baseline-m", 0.06), "which is --right"),
        (("left", "--depth", "right"), "not a depth image"),
        (("left", "--depth", "depth", "--depth-unit-m", 1), "check --depth-unit-m"),
        (("left", "--box", "85 40 70 55", *ONE_CAMERA), "two corners"),
        (("left", "--box", "middle", *ONE_CAMERA), "four numbers"),
        (("left", "--size-m", "nan"), "must be from"),
    ],
)
def test_what_gives_no_shape_is_refused_with_its_cause(here, words, cause):
    done = scan(*words)
    assert done.exit_code == 2, done.output
    assert cause in done.stderr
    assert not Path("out").exists()


def test_a_folder_with_other_files_is_left_alone(here):
    Path("out").mkdir()
    Path("out/shape.obj").write_text("mine")
    assert "left alone" in scan("left", *ONE_CAMERA).stderr
    assert Path("out/shape.obj").read_text() == "mine"


@needs_visp
def test_a_real_cubes_faces_are_square(tmp_path):
    frames, *_, camera = CUBE.arguments(tmp_path, unaided=True)
    done = rambo("scan", frames, "--camera", camera, "--box", CUBE_BOX, "--size-m", 0.084, "--out", tmp_path / "out")
    assert done.exit_code == 0, done.output
    rows = rows_of(tmp_path / "out/poses.csv")
    assert [row["status"] for row in rows] == ["tracking"] * 218
    assert max(squareness_deg(read_mesh(tmp_path / "out/shape.obj"), pose_in(rows[0]))) < 3
