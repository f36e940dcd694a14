import csv
import json
import shutil
from pathlib import Path

import cv2
import numpy as np
import PIL.Image
import pytest
import trimesh
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation
from typer.testing import CliRunner

from rambo.cli.main import app
from rambo.interface import Pose
from scripts.benchmarks.sequences import CASTLE, CUBE, TOY, off_the_table
from tests.filming import BOX, PINHOLE, PIVOT, SPIN, error, photograph, pose_at

needs_visp = pytest.mark.needs("visp-images-data", found=CUBE.installed)
START = ", ".join(map(str, [*pose_at(0).p, *pose_at(0).quaternion]))
USUAL = {"--mesh": "box.stl", "--units": "mm", "--camera": "camera.yaml", "--start": START, "--csv": "poses.csv"}
MATRIX = np.array([[PINHOLE.fx, 0, PINHOLE.cx], [0, PINHOLE.fy, PINHOLE.cy], [0, 0, 1]])
LENS = np.array([0.3, -0.1, 0.002, 0, 0])


def track(*words):
    return CliRunner().invoke(app, ["track", *map(str, words)])


def track_box(frames="frames", *more, **changes):
    flags = USUAL | {f"--{name}": value for name, value in changes.items()}
    return track(frames, *(word for pair in flags.items() if pair[1] for word in pair), *more)


def rows_of(file):
    with Path(file).open(newline="") as stream:
        return list(csv.DictReader(stream))


def numbers(row, names):
    return np.array([float(row[name]) for name in names.split()])


def pose_in(row):
    return Pose.from_quaternion(numbers(row, "qx qy qz qw"), numbers(row, "x_m y_m z_m"))


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Eleven frames through a lens that distorts, of which the ninth is blank."""
    folder = tmp_path_factory.mktemp("footage")
    (folder / "frames").mkdir()
    pixels = np.stack(np.meshgrid(np.arange(320.0), np.arange(240.0)), axis=-1)
    undistorted = np.float32(cv2.undistortPoints(pixels.reshape(-1, 1, 2), MATRIX, LENS, P=MATRIX)).reshape(240, 320, 2)
    for k in range(11):
        image = cv2.remap(photograph(pose_at(k / 20), seed=k), undistorted, None, cv2.INTER_LINEAR)
        cv2.imwrite(str(folder / f"frames/shot{k}.png"), image * (k != 8))
    for name, width in (("camera", 320), ("wider", 330)):
        text = f"image_width: {width}\nimage_height: 240\nk: {MATRIX.ravel().tolist()}\nd: {LENS.tolist()}\n"
        (folder / f"{name}.yaml").write_text(text)
    trimesh.Trimesh(1000 * BOX.vertices, BOX.triangles).export(folder / "box.stl")
    (folder / "notes.mp4").write_text("not a video")
    return folder


@pytest.fixture
def here(files, monkeypatch):
    monkeypatch.chdir(files)


def test_poses_spin_and_overlay(here):
    result = track_box("frames", "--json", fps=20, video="overlay.mp4")
    assert result.exit_code == 0, result.output
    rows, summary = rows_of("poses.csv"), json.loads(result.stdout)
    assert ",".join(rows[0]).startswith("frame,t_s,status,x_m,y_m,z_m,qx,qy,qz,qw,")
    assert (summary["frames"], summary["tracked"]) == (11, 10)
    assert list(rows.pop(8).values()) == ["8", "0.400000000", "lost"] + [""] * 15
    for row in rows:
        assert row["status"] == "tracking"
        assert (np.array(error(pose_in(row), pose_at(float(row["t_s"])))) < [0.7, 2]).all()
    axis = numbers(rows[4], "axis_x axis_y axis_z")
    assert_allclose(float(rows[4]["spin_deg_s"]) * axis, np.degrees(SPIN), atol=2)
    assert_allclose(numbers(rows[4], "axis_x_m axis_y_m axis_z_m"), PIVOT, atol=0.005)
    assert summary["screw"]["spin_deg_s"] == pytest.approx(np.degrees(np.linalg.norm(SPIN)), abs=2)

    blue, _, red = cv2.VideoCapture("overlay.mp4").read()[1].astype(int).transpose(2, 0, 1)
    nearest = min(pose_at(0).apply(BOX.vertices), key=np.linalg.norm)
    u, v = cv2.projectPoints(nearest[None], np.zeros(3), np.zeros(3), MATRIX, LENS)[0].ravel().astype(int)
    assert (blue - red)[v - 6 : v + 7, u - 6 : u + 7].max() > 40 > abs(blue - red)[200:].max()
    again = track_box("overlay.mp4")
    assert "Tracked 10 of 11" in again.stdout
    assert float(rows_of("poses.csv")[-1]["t_s"]) == pytest.approx(0.5)


@pytest.mark.skipif(not shutil.which("false"), reason="needs a program that fails")
def test_a_failed_video_is_reported_and_spoils_nothing(here, monkeypatch):
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", shutil.which("false"))
    Path("poses.csv").write_text("earlier")
    result = track_box(video="failed.mkv")
    assert (result.exit_code, "failed.mkv: FFmpeg could not write it" in result.stderr) == (2, True), result.output
    assert (Path("poses.csv").read_text(), Path("failed.mkv").exists()) == ("earlier", False)


def test_with_no_rate_there_is_no_time_and_no_spin(here):
    assert "--fps" in track_box("frames/shot0.png").stdout
    [row] = rows_of("poses.csv")
    assert (row["t_s"], row["status"], row["spin_deg_s"]) == ("", "tracking", "")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"frames": "nowhere"}, "no file nowhere"),
        ({"frames": "."}, "did you mean its folder frames"),
        ({"frames": "notes.mp4"}, "cannot be read as a video"),
        ({"mesh": None}, "needs --mesh FILE"),
        ({"units": None}, "add --units mm"),
        ({"units": "furlong"}, "--units"),
        ({"camera": "wider.yaml"}, "330x240 pixels, and the frames are 320x240"),
        ({"start": "0 0 1 0 0 0"}, "seven numbers"),
        ({"start": "0 0 nan 0 0 0 1"}, "seven numbers"),
        ({"start": "0 0 1 0 0 0 0"}, "all zeros"),
        ({"start": "0 0 -1 0 0 0 1"}, "behind the camera"),
        ({"start": "0 0 500 0 0 0 1"}, "in metres"),
        ({"fps": "0"}, "--fps"),
        ({"agent": "oracle"}, "footage has none"),
        ({"set": "agent.pose.edge_spacing_px=0"}, "edge_spacing_px"),
        ({"csv": "camera.yaml"}, "one of the inputs"),
        ({"csv": "no/such/folder.csv"}, "cannot write here"),
        ({"video": "overlay.txt"}, ".mp4"),
    ],
)
def test_bad_input_is_refused_and_spoils_nothing(here, changes, words):
    Path("poses.csv").write_text("earlier")
    result = track_box(**changes)
    assert (result.exit_code, words in result.stderr) == (2, True), result.output
    assert Path("poses.csv").read_text() == "earlier"


def test_a_run_folder_is_scored_and_takes_no_mesh():
    run = Path(__file__).parents[1] / "recording/sample"
    assert "up_to_symmetry" in json.loads(track(run, "--json").stdout)
    assert "leave out --mesh" in track(run, "--mesh", "box.stl").stderr


def tracked(sequence, folder, frames=None, unaided=False):
    source, *flags = sequence.arguments(folder, unaided)
    assert track(Path(source) / (frames or ""), *flags, "--csv", folder / "poses.csv").exit_code == 0
    rows = rows_of(folder / "poses.csv")
    assert {row["status"] for row in rows} == {"tracking"}
    return [pose_in(row) for row in rows]


@needs_visp
def test_the_real_cube_is_held_all_the_way_and_found_unaided(tmp_path):
    poses = tracked(CUBE, tmp_path)
    assert len(poses) == 218
    assert np.degrees(poses[0].angle_to(CUBE.X_CB[0])) < 2
    assert (np.array(off_the_table(poses)) < [2.5, 8]).all()
    middle = np.array([-0.042, 0.042, 0.042])
    for found, held in zip(tracked(CUBE, tmp_path, "*[13579]0.pgm", unaided=True), poses[10::20], strict=True):
        rotation = Rotation.from_matrix(held.R.T @ found.R)
        assert np.degrees((Rotation.create_group("O") * rotation).magnitude().min()) < 2
        assert np.linalg.norm(found.apply(middle) - held.apply(middle)) < 0.005


@needs_visp
def test_the_open_castle_is_held_to_within_its_truth(tmp_path):
    pairs = zip(tracked(CASTLE, tmp_path), CASTLE.X_CB, strict=True)
    errors = [(np.degrees(found.angle_to(true)), 1e3 * np.linalg.norm(found.p - true.p)) for found, true in pairs]
    assert (np.mean(errors, axis=0) < [0.8, 1.9]).all()


@needs_visp
def test_a_toy_that_its_model_only_resembles_is_held(tmp_path):
    poses = tracked(TOY, tmp_path)
    assert len(poses) == 30
    assert 8 < np.degrees(poses[-1].angle_to(poses[0])) < 20


FIELD = Path(__file__).parents[1] / "data/field"


def track_field(tmp_path, frames, camera="camera.yaml", place="-0.26610 0.00948 0.71180"):
    start = f"{place} 0.24328 0.29194 0.09731 0.91984"
    flags = {"--mesh": FIELD / "box.stl", "--camera": FIELD / camera, "--start": start, "--csv": tmp_path / "a.csv"}
    return track(FIELD / frames, "--json", *(word for pair in flags.items() for word in pair))


@pytest.mark.parametrize(
    ("frames", "camera", "place", "count", "words"),
    [
        ("distortion-dropped/frames", "distortion-dropped/a.json", "-0.14610 0.05948 0.81180", 3, ""),
        ("rational-model-blind-ring/frames", "rational-model-blind-ring/a.yaml", "-0.0061 0.15948 1.1118", 3, "pole"),
        ("video-rotation-tag/a.mp4", "camera.yaml", "-0.26610 0.00948 0.71180", 30, "orientation"),
        ("raw-stream-25fps/b.h264", "camera.yaml", "-0.26610 0.00948 0.71180", 30, ""),
    ],
)
def test_footage_from_the_field(tmp_path, frames, camera, place, count, words):
    result = track_field(tmp_path, frames, camera, place)
    summary, said = json.loads(result.stdout), [line for line in result.stderr.splitlines() if "Compiling" not in line]
    assert (summary["frames"], summary["tracked"]) == (count, count)
    assert [words in line for line in said] == [True] * bool(words)
    p_CB = np.array(place.split(), float)
    assert np.linalg.norm(pose_in(rows_of(tmp_path / "a.csv")[0]).p - p_CB) < 0.007 * np.linalg.norm(p_CB)
    assert count == 3 or summary["screw"]["spin_deg_s"] == pytest.approx(55.9, abs=1)


def test_a_video_that_an_edit_has_trimmed_is_whole(tmp_path):
    track_field(tmp_path, "video-rotation-tag/a.mp4")
    untrimmed = rows_of(tmp_path / "a.csv")
    assert "cut short" not in track_field(tmp_path, "false-cut-short/a.mp4").stderr
    for row, same in zip(rows_of(tmp_path / "a.csv"), untrimmed[15:], strict=True):
        assert_allclose(pose_in(row).p, pose_in(same).p, atol=0.002)


def test_a_calibration_of_another_size_is_refused_or_else_suspected(tmp_path):
    assert "is for 480x360" in track_field(tmp_path, "false-cut-short/a.mp4", "calibration-other-size/a.json").stderr
    (tmp_path / "sizeless.json").write_text('{"K": [600, 0, 244.75, 0, 594, 175.75, 0, 0, 1]}')
    assert "is it for another" in track_field(tmp_path, "distortion-dropped/frames", tmp_path / "sizeless.json").stderr


def test_where_every_frame_is_lost_the_likely_causes_are_given(tmp_path):
    cv2.imwrite(str(tmp_path / "blank.png"), np.zeros((240, 320), np.uint8))
    assert "likely causes" in track_field(tmp_path, tmp_path / "blank.png").stderr


def test_frames_are_turned_by_their_tag_for_a_calibration_that_fits_only_so(tmp_path):
    upright = PIL.Image.open(FIELD / "distortion-dropped/frames/000.png")
    (exif := PIL.Image.Exif())[0x112] = 6
    upright.transpose(PIL.Image.Transpose.ROTATE_90).save(tmp_path / "a.png", exif=exif)
    result = track_field(tmp_path, tmp_path / "a.png", "distortion-dropped/control.yaml", "-0.14610 0.05948 0.81180")
    assert json.loads(result.stdout)["tracked"] == 1
