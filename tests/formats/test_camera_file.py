import json
from pathlib import Path

import cv2
import numpy as np
import pytest
import scipy.io

from rambo.errors import InputError
from rambo.formats.cameras import reader
from rambo.geometry import Pinhole
from rambo.geometry.optics import Optics

CAMERAS = Path(__file__).parents[1] / "data" / "cameras"
CAMERA = Pinhole(640, 480, 612.5, 610.75, 322.25, 238.5), (-0.21, 0.08, 0.001, -0.0005, 0.0)
MATRIX = np.array([[612.5, 0, 322.25], [0, 610.75, 238.5], [0, 0, 1]])
SAMPLES = ["opencv4.yml", "opencv5.xml", "opencv5.yaml", "ros.yaml", "ros2-echo.yaml"]


def read_camera(*arguments):
    return reader.read_camera(*arguments)[:2]


def edited(folder, name, old, new):
    text = (CAMERAS / name).read_text()
    assert old in text
    (folder / name).write_text(text.replace(old, new), encoding="utf-8")
    return folder / name


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_every_tool_s_file_is_the_same_camera_however_it_was_saved(tmp_path, name, encoding, newline):
    (tmp_path / "camera.txt").write_text("\n" + (CAMERAS / name).read_text(), encoding=encoding, newline=newline)
    assert read_camera(tmp_path / "camera.txt") == CAMERA


@pytest.mark.parametrize("suffix", ["yml", "xml", "json"])
@pytest.mark.parametrize("count", [5, 8, 12])
def test_what_opencv_writes_reads_back(tmp_path, suffix, count):
    coefficients, path = np.random.default_rng(count).normal(0, 0.01, (1, count)), tmp_path / f"camera.{suffix}"
    storage = cv2.FileStorage(str(path), cv2.FILE_STORAGE_WRITE)
    stored = {"calibration_time": "Mon 1 May 10:00:00", "image_Width": 640, "image_Height": 480, "fisheye_model": 0}
    for key, value in (stored | {"cameraMatrix": MATRIX, "dist_coeffs": coefficients, "errors": np.ones(3)}).items():
        storage.write(key, value)
    storage.release()
    assert read_camera(path) == (CAMERA[0], tuple(coefficients[0]))


def test_the_first_of_several_echoed_messages_is_read(tmp_path):
    message = (CAMERAS / "ros2-echo.yaml").read_text().replace("\nk:", "\nK:").replace("\nd:", "\nD:")
    (tmp_path / "echo.yaml").write_text(3 * ("header:\n  seq: 1\n" + message) + "height: 4")
    assert read_camera(tmp_path / "echo.yaml") == CAMERA


def test_a_binned_window_sees_a_point_in_the_bin_that_holds_its_pixel(tmp_path):
    window = "binning_x: 2\nbinning_y: 2\nroi: {x_offset: 100, y_offset: 40, width: 400, height: 300}\n---"
    pinhole, _ = read_camera(edited(tmp_path, "ros2-echo.yaml", "---", window))
    assert pinhole[:2] == (200, 150)
    assert pinhole.project(CAMERA[0].rays(np.array([120.5, 50.5]))) == pytest.approx([10, 5])


def test_a_perfect_lens_has_no_coefficients(tmp_path):
    assert read_camera(edited(tmp_path, "ros.yaml", "-0.21, 0.08, 0.001, -0.0005", "0, 0, 0, 0"))[1] == ()


def test_the_size_may_come_from_the_caller_only_where_the_file_has_none(tmp_path):
    assert read_camera(edited(tmp_path, "ros2-echo.yaml", "height: 480\nwidth: 640\n", ""), (640, 480)) == CAMERA
    assert read_camera(CAMERAS / "ros.yaml", (800, 600)) == CAMERA


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("refused-uncalibrated.yaml", "wrist", "wrist", ":4: camera_matrix: .*uncalibrated"),
        ("ros.yaml", "plumb_bob", "equidistant", ":8: distortion_model: the fisheye model"),
        ("opencv4.yml", "image_width", "fisheye_model: 1\nimage_width", "fisheye"),
        ("ros2-echo.yaml", "distortion_model: plumb_bob\nd: [-0.21, 0.08, 0.001, -0.0005,", "d: [", "fisheye"),
        ("ros2-echo.yaml", "0, 0, 0, 0]", "0, 0, 0, 0, 0, 0, 0, 0, 0.1, 0]", "tilted"),
        ("ros2-echo.yaml", "0, 322.25, 0, 610.75, 238.5, 0, 0", "0, 0, 0, 610.75, 0, 322.25, 238.5", "row by row"),
        ("ros2-echo.yaml", "612.5, 0", "612.5, 3", "skew"),
        ("ros2-echo.yaml", "width: 640", "width: 320", "outside"),
        ("ros2-echo.yaml", "width: 640", "width: 64000", "limit"),
        ("ros2-echo.yaml", "width: 640\n", "", "image_width"),
        ("ros.yaml", "-0.21", "-0,21", "1×5, but has 6 values"),
        ("ros.yaml", "612.5", ".nan", "plain numbers"),
        ("ros.yaml", "camera_matrix", "matrix", "no camera_matrix"),
        ("ros.yaml", "distortion_coefficients", "distortion_coeficients", "expected distortion_coefficients"),
        ("opencv5.xml", "612.5", "612,5", ":5: camera_matrix: expected plain numbers"),
        ("opencv5.xml", "</opencv_storage>", "", "not valid XML"),
    ],
)
def test_what_cannot_be_used_is_refused_with_its_cause(tmp_path, name, old, new, words):
    with pytest.raises(InputError, match=f"{name}.*{words}"):
        read_camera(edited(tmp_path, name, old, new))


FIELD = CAMERAS.parent / "field"
SMALL, TERMS = Pinhole(320, 240, 400, 396, 163, 117), (-0.3, 0.1, 0.001, -0.002, 0.0)
PLAIN = {"width": 320, "height": 240, "fx": 400, "fy": 396, "cx": 163, "cy": 117}
MATLAB = {"ImageSize": [240, 320], "RadialDistortion": [-0.3, 0.1], "TangentialDistortion": [0.001, -0.002]}
MATLAB_K = [[400, 0, 164], [0, 396, 118], [0, 0, 1]]
REALSENSE = {"width": 320, "height": 240, "fx": 400, "fy": 396, "ppx": 163, "ppy": 117, "coeffs": TERMS}
KALIBR = {"intrinsics": [400, 396, 163, 117], "resolution": [320, 240], "camera_model": "pinhole"}
EUROC = KALIBR | {"distortion_model": "radial-tangential", "distortion_coefficients": TERMS[:4]}
PUBLISHED = {
    "euroc": EUROC | {"T_BS": {"rows": 4, "cols": 4, "data": np.eye(4).ravel().tolist()}, "rate_hz": 20},
    "matlab": MATLAB | {"K": MATLAB_K, "NumRadialDistortionCoefficients": 2, "Intrinsics": MATLAB | {"K": MATLAB_K}},
    "older matlab": MATLAB | {"IntrinsicMatrix": np.transpose(MATLAB_K).tolist()},
    "matlab vectors": MATLAB | {"FocalLength": [400, 396], "PrincipalPoint": [164, 118], "Skew": 0},
    "realsense": {"depth_scale": 0.001, "color": REALSENSE | {"model": "distortion.brown_conrady"}},
    "open3d": {"width": 320, "height": 240, "intrinsic_matrix": [400, 0, 0, 0, 396, 0, 163, 117, 1], "d": TERMS},
    "named terms": PLAIN | {"distortion": dict(zip(("k1", "k2", "p1", "p2"), TERMS, strict=False))},
    "bop scene": {str(k): {"cam_K": SMALL.matrix.ravel().tolist(), "d": TERMS, "t_s": k} for k in range(3)},
}


@pytest.mark.parametrize("tool", PUBLISHED)
def test_each_tools_layout_gives_the_same_camera(write, tool):
    assert reader.read_camera(write("a.json", json.dumps(PUBLISHED[tool])), (320, 240)) == (SMALL, TERMS, ())


def test_matlabs_own_file_is_read(tmp_path):
    scipy.io.savemat(tmp_path / "a.mat", {"params": MATLAB | {"K": np.array(MATLAB_K, float)}})
    assert read_camera(tmp_path / "a.mat") == (SMALL, TERMS)


@pytest.mark.parametrize(
    ("name", "terms"),
    [
        ("calibration-refused/a-kalibr.yaml", TERMS),
        ("calibration-refused/c-two-model-keys.yaml", (*TERMS[:4], 0.01)),
        ("calibration-refused/e-echo-lost.yaml", (*TERMS[:4], 0.01)),
        ("calibration-refused/f-bop.json", ()),
        ("distortion-dropped/a.json", (-0.3, 0.1, 0, 0, 0)),
    ],
)
def test_files_from_the_field(name, terms):
    assert reader.read_camera(FIELD / name, (320, 240)) == (SMALL, terms, ())


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (PLAIN | {"radial_distortion": [-0.3, 0.1]}, "radial_distortion: may hold"),
        (PLAIN | {"Verzeichnung": TERMS}, "Verzeichnung: may hold"),
        (PLAIN | {"k1": -0.3, "k2": 0.1, "k3": 0.01, "k4": 0.001}, "k1: may hold"),
        (PLAIN | {"extra": {"kc": [-0.3, 0.1]}}, "extra.kc: may hold"),
        (PLAIN | {"d": TERMS, "thin_prism": [0.1, 0, 0, 0]}, "thin_prism: may hold"),
        (REALSENSE | {"model": "Inverse Brown Conrady"}, "opposite directions"),
        (REALSENSE | {"model": "distortion.kannala_brandt4"}, "fisheye"),
        ({"cam0": KALIBR | {"camera_model": "ds", "intrinsics": [0.1, 0.5, 400, 396, 163, 117]}}, "not supported"),
        ({"depth": PLAIN | {"fx": 300}, "color": PLAIN}, "color: is another camera than depth"),
    ],
)
def test_a_lens_is_never_left_out_nor_a_camera_guessed(write, values, words):
    with pytest.raises(InputError, match=words):
        read_camera(write("a.json", json.dumps(values)))


def test_what_only_resembles_a_lens_is_passed_over(write):
    others = {"distance_m": 0.5, "rotation": [0.5, 0.5, 0.5, 0.5], "distortion_type": "none", "radial": [0, 0]}
    assert read_camera(write("a.json", json.dumps(PLAIN | others))) == (SMALL, ())


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"cam0": EUROC, "cam1": EUROC | {"intrinsics": [401, 396, 163, 117]}}, "cam0 is read"),
        ({"K": [600, 0, 244, 0, 594, 175, 0, 0, 1]}, "is it for another"),
        (PLAIN | {"d": [-1.5, 0, 0, 0, 0]}, "folds back"),
    ],
)
def test_a_doubt_is_voiced(write, values, words):
    (warning,) = reader.read_camera(write("a.json", json.dumps(values)), (320, 240)).warnings
    assert words in warning


def test_a_pole_that_a_zero_nearly_cancels_is_smoothed_away():
    fitted, true = (Optics(*read_camera(FIELD / f"rational-model-blind-ring/{name}.yaml")) for name in ("a", "control"))
    pixels = np.random.default_rng(0).uniform(0, [319, 239], (2000, 2))
    assert np.abs(fitted.project(true.rays(pixels)) - pixels).max() < 0.5
