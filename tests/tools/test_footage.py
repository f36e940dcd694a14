import subprocess

import cv2
import imageio_ffmpeg
import numpy as np
import PIL.Image
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from rambo.errors import InputError
from rambo.formats.footage.reader import open_footage
from rambo.formats.footage.series import images_in
from rambo.interface import Pose
from rambo.tools.footage.tracking import spins_of

GREY = np.tile(np.arange(0, 256, 8, dtype=np.uint8), (24, 1))


def folder_of(path, names):
    for name in names.split():
        (path / name).touch()
    return path


@pytest.mark.parametrize(
    ("frames", "others"),
    [
        ("f1.png F2.PNG f10.jpg f100.png", "notes.txt ._f1.png Thumbs.db preview.png f1.png.bak"),
        ("0.125.png 0.25.png 0.5.png 10.0.png", ""),
        ("image.0009.pgm image.0010.pgm", "depth_0009.bin"),
        ("a.png B.png c.png", ""),
        ("take2_9.png take2_10.png take10_1.png", ""),
    ],
)
def test_frames_are_in_natural_order_without_strays(tmp_path, frames, others):
    assert [path.name for path in images_in(folder_of(tmp_path, f"{others} {frames}"), print)] == frames.split()


@pytest.mark.parametrize("names", ["l1.png l2.png r1.png r2.png", "l1.png l2.png l1.jpg l2.jpg"])
def test_two_series_are_refused_and_a_pattern_names_one(tmp_path, names):
    with pytest.raises(InputError, match="several series"):
        images_in(folder_of(tmp_path, names), print)
    assert [path.name for path in images_in(tmp_path / "l*.png", print)] == ["l1.png", "l2.png"]


SAVED = {
    "grey.pgm": GREY,
    "colour.bmp": np.dstack([GREY] * 3),
    "alpha.png": np.dstack([GREY] * 3 + [GREY * 0 + 255]),
    "sixteen.png": GREY.astype(np.uint16) * 257,
    "twelve.pgm": GREY.astype(np.uint16) * 16,
    "deep colour.TIF": np.dstack([GREY.astype(np.uint16) * 257] * 3),
    "floats é.tiff": GREY.astype(np.float32) / 255,
}


@pytest.mark.parametrize("name", SAVED)
def test_every_depth_and_colour_gives_the_same_grey(tmp_path, name):
    (tmp_path / name).write_bytes(cv2.imencode(name.lower(), SAVED[name])[1])
    [(t_s, image)] = open_footage(tmp_path, None, pytest.fail).shots
    assert t_s is None
    assert image.dtype == np.uint8
    assert_allclose(image, GREY, atol=1)


def test_a_damaged_frame_keeps_its_place_and_one_of_another_size_is_refused(tmp_path):
    for name, data in (
        ("0.png", b""),
        ("1.png", cv2.imencode(".png", GREY)[1]),
        ("2.png", b"P5 40 24 255 " + bytes(960)),
    ):
        (tmp_path / name).write_bytes(data)
    said = []
    shots = open_footage(tmp_path, 10, said.append).shots
    assert next(shots) == (0, None)
    assert "0.png" in said[0]
    assert next(shots)[0] == 0.1
    with pytest.raises(InputError, match=r"2\.png.*40x24.*32x24"):
        next(shots)


@pytest.mark.parametrize("side", [5000, 90000])
def test_a_huge_image_is_refused_from_its_header(tmp_path, side):
    (tmp_path / "0.pgm").write_bytes(b"P5 %d %d 255 " % (side, side))
    with pytest.raises(InputError, match="limit of 4096"):
        open_footage(tmp_path, None, pytest.fail)


def test_a_video_keeps_its_uneven_times_unless_a_rate_is_given(tmp_path):
    source = "-v error -f rawvideo -pix_fmt gray -s 32x24 -r 10 -i - -vf setpts=N*N -fps_mode passthrough -c:v ffv1"
    file = tmp_path / "clip 100%d.mkv"
    subprocess.run([imageio_ffmpeg.get_ffmpeg_exe(), *source.split(), file], input=GREY.tobytes() * 4, check=True)
    times, images = zip(*open_footage(file, None, lambda _: None).shots, strict=True)
    assert_allclose(times, [0, 0.1, 0.4, 0.9], atol=1e-3)
    assert_allclose(images[3], GREY, atol=2)
    assert_allclose([t_s for t_s, _ in open_footage(file, 50, lambda _: None).shots], [0, 0.02, 0.04, 0.06])


def encoded(file, options, frames, pixels="gray"):
    source = f"-v error -f rawvideo -pix_fmt {pixels} -s 32x24 -r 30 -i - {options}"
    subprocess.run([imageio_ffmpeg.get_ffmpeg_exe(), *source.split(), file], input=frames.tobytes(), check=True)
    return file


@pytest.mark.parametrize("spell", ["{}.{}", "cam0_{}.{}", "{}{}"])
def test_unpadded_time_stamps_play_in_time_order(tmp_path, spell):
    names = [spell.format(*divmod(1_700_000_000 * 10**9 + 5 + 33_333_333 * k, 10**9)) + ".png" for k in range(40)]
    assert [path.name for path in images_in(folder_of(tmp_path, " ".join(names)), pytest.fail)] == names


def test_an_order_that_is_in_doubt_is_said_to_be(tmp_path):
    images_in(folder_of(tmp_path, "1.5.png 1.12.png 1.130.png 9.2.png"), (said := []).append)
    assert "in doubt" in said[0]


@pytest.mark.parametrize("suffix", ["jpg", "png", "tif"])
@pytest.mark.parametrize("tag", range(2, 9))
def test_an_orientation_tag_is_noted_and_not_applied(tmp_path, suffix, tag):
    image = GREY // 2 + np.arange(24, dtype=np.uint8)[:, None] * 4
    for number, orientation in enumerate((1, tag)):
        (exif := PIL.Image.Exif())[0x112] = orientation
        PIL.Image.fromarray(image).save(tmp_path / f"{number}.{suffix}", exif=exif)
    footage = open_footage(tmp_path, None, pytest.fail)
    assert_allclose([frame for _, frame in footage.shots], [image] * 2, atol=4)
    assert footage.tagged().stem == "1"


def test_each_page_of_a_stack_is_a_frame_unless_it_is_a_preview(tmp_path):
    first, *others = [PIL.Image.fromarray(GREY + np.uint8(k)) for k in range(5)]
    first.save(tmp_path / "a.tif", save_all=True, append_images=[*others, first.resize((16, 12))])
    assert [image[0, 0] for _, image in open_footage(tmp_path / "a.tif", None, pytest.fail).shots] == [*range(5)]


@pytest.mark.parametrize(("white", "stored"), [(4, "gray16le"), (16, "gray16le"), (257, "yuv420p10le")])
def test_a_deep_video_is_scaled_by_the_range_in_use(tmp_path, white, stored):
    file = encoded(tmp_path / "a.mkv", f"-c:v ffv1 -pix_fmt {stored}", GREY.astype("<u2") * white, "gray16le")
    [(_, image)] = open_footage(file, None, pytest.fail).shots
    assert_allclose(image, GREY, atol=2)


@pytest.mark.parametrize(("name", "fps"), [("a.h264", 30), ("a.m2v", 30), ("a.mjpeg", None)])
def test_a_bare_stream_has_its_codecs_rate_or_none(tmp_path, name, fps):
    assert open_footage(encoded(tmp_path / name, "", np.array([GREY] * 5)), None, pytest.fail).fps == fps


@pytest.mark.parametrize("name", ["a.mkv", "a.avi"])
def test_a_video_that_is_cut_short_is_said_to_be(tmp_path, name):
    frames, said = np.random.default_rng(0).integers(0, 256, (90, 24, 32), np.uint8), []
    file = encoded(tmp_path / name, "-c:v ffv1", frames)
    assert len(list(open_footage(file, None, pytest.fail).shots)) == 90
    file.write_bytes(file.read_bytes()[: file.stat().st_size // 2])
    assert len(list(open_footage(file, None, said.append).shots)) < 50
    assert "cut short" in said[0]


def test_the_screw_is_recovered_on_each_side_of_a_loss():
    axis, point, rate, slide = np.array([2, -1, 2]) / 3, np.array([0.1, 0.2, 0.9]), 14.0, -0.03
    times = np.cumsum(np.random.default_rng(0).uniform(0.02, 0.05, 40))
    rotations = Rotation.from_rotvec(np.outer(times, rate * axis)).as_matrix()
    first = Pose.from_quaternion([1, 2, 3, 4], [0, 0, 1])
    poses = [Pose.of(R, point - R @ point + slide * t * axis) @ first for R, t in zip(rotations, times, strict=True)]
    poses[20] = poses[22] = None
    spins = spins_of(times, poses, np.array([0.05, 0, 0]))
    assert spins[20:23] == [None] * 3
    for spin in spins[:20] + spins[23:]:
        assert_allclose([spin.rate, *spin.axis_C, spin.slide], [rate, *axis, slide], atol=1e-9)
        assert_allclose(np.cross(spin.p_CA - point, axis), 0, atol=1e-9)


def test_with_no_rotation_the_screw_is_a_slide():
    spin, _ = spins_of([0, 2], [Pose.identity(), Pose.of(np.eye(3), [0, 0.5, 0])], np.zeros(3))
    assert_allclose([spin.rate, *spin.axis_C, spin.slide], [0, 0, 1, 0, 0.25])
