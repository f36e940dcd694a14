import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose
from rosbags import rosbag1, rosbag2
from rosbags.typesys import Stores, get_typestore

from rambo.errors import InputError
from rambo.formats.cameras.reader import read_camera_info
from rambo.formats.footage.reader import open_footage

GREY = np.add.outer(np.arange(40, 88, 2), np.arange(0, 160, 5)).astype(np.uint8)  # 32 x 24
EPOCH_NS, K, P = 1_760_000_000_123_456_789, [50, 0, 15, 0, 51, 11, 0, 0, 1], [45, 0, 16, 0, 0, 45, 12, 0, 0, 0, 1, 0]
LUMA, CHROMA = GREY[..., None], np.full((24, 32, 1), 128, np.uint8)
RED = np.dstack([GREY, 0 * GREY, 0 * GREY])


class Recording:
    def __init__(self, is_ros1=False):
        self.is_ros1, self.messages = is_ros1, []
        self.store = get_typestore(Stores.ROS1_NOETIC if is_ros1 else Stores.ROS2_HUMBLE)

    def add(self, topic, kind, stamp_ns, *fields):
        types = self.store.types
        stamp = types["builtin_interfaces/msg/Time"](*divmod(stamp_ns, 10**9))
        header = types["std_msgs/msg/Header"](*[0] * self.is_ros1, stamp, "camera")
        self.messages.append((topic, types[f"sensor_msgs/msg/{kind}"](header, *fields)))
        return self

    def image(self, stamp_ns=EPOCH_NS, topic="/cam/image_raw", encoding="mono8", pixels=GREY):
        """Each row is padded."""
        rows = np.pad(pixels.reshape(24, -1).view(np.uint8), ((0, 0), (0, 4)))
        is_big = int(pixels.dtype.byteorder == ">")
        return self.add(topic, "Image", stamp_ns, 24, 32, encoding, is_big, rows.shape[1], rows.ravel())

    def info(self, topic="/cam/camera_info", model="plumb_bob", k=K, d=(0.1, 0, 0, 0, 0)):
        whole = self.store.types["sensor_msgs/msg/RegionOfInterest"](0, 0, 0, 0, False)
        numbers = (np.array(each, float) for each in (d, k, np.eye(3).ravel(), P))
        return self.add(topic, "CameraInfo", EPOCH_NS, 24, 32, model, *numbers, 0, 0, whole)

    def saved(self, path, plugin=rosbag2.StoragePlugin.MCAP):
        topics, serialize = {}, self.store.serialize_ros1 if self.is_ros1 else self.store.serialize_cdr
        with rosbag1.Writer(path) if self.is_ros1 else rosbag2.Writer(path, version=8, storage_plugin=plugin) as bag:
            if not self.is_ros1:  # as a recorded service has
                bag.add_connection(
                    "/add/_service_event", "odd/srv/Add_Event", msgdef="int8 a\n---\n", rihs01="RIHS01_0"
                )
            for k, (topic, message) in enumerate(self.messages):
                if topic not in topics:
                    topics[topic] = bag.add_connection(topic, message.__msgtype__, typestore=self.store)
                bag.write(topics[topic], EPOCH_NS + (k + 1) * 10**8, serialize(message, message.__msgtype__))
        return path


def read(path, topic=None, fps=None):
    said = []
    footage = open_footage(path, fps, said.append, topic)
    return footage, *zip(*footage.shots, strict=True), said


def camera_of(footage):
    return read_camera_info(footage.camera.values, footage.camera.topic, footage.files[0])


@pytest.mark.parametrize("kind", ["folder", "mcap", "db3", "bag"])
def test_each_kind_of_bag_gives_its_frames_stamps_and_camera(tmp_path, kind):
    recording = Recording(is_ros1=kind == "bag").info()
    for ns in (0, 33_000_001, 70_000_000):
        recording.image(EPOCH_NS + ns).image(topic="/cam/depth/image_raw")
    plugin = rosbag2.StoragePlugin.SQLITE3 if kind == "db3" else rosbag2.StoragePlugin.MCAP
    path = recording.saved(tmp_path / ("a.bag" if kind == "bag" else "a"), plugin)
    footage, times, images, said = read(path / f"a.{kind}" if kind in ("mcap", "db3") else path)
    assert (footage.first_ns, times, said) == (EPOCH_NS, (0, 0.033000001, 0.07), [])
    assert_allclose(images, [GREY] * 3)
    assert camera_of(footage)[:2] == ((32, 24, 50, 51, 15, 11), (0.1, 0, 0, 0, 0))


@pytest.mark.parametrize(
    ("encoding", "pixels", "share"),
    [
        ("8UC1", GREY, 1),
        ("mono16", (16 * GREY.astype(int)).astype(">u2"), 1),
        ("rgb8", RED, 0.299),
        ("bgra8", np.dstack([RED, GREY]), 0.114),
        ("yuv422", np.dstack([CHROMA, LUMA]), 1),
        ("yuv422_yuy2", np.dstack([LUMA, CHROMA]), 1),
        ("bayer_rggb8", GREY * np.tile(np.uint8([[1, 0], [0, 0]]), (12, 16)), 0.299),
        ("bayer_grbg8", GREY * np.tile(np.uint8([[0, 1], [0, 0]]), (12, 16)), 0.299),
    ],
)
def test_each_encoding_gives_the_brightness(tmp_path, encoding, pixels, share):
    (image,) = read(Recording().image(encoding=encoding, pixels=pixels).saved(tmp_path / "a"))[2]
    assert_allclose(image[1:-1, 1:-1], share * GREY[1:-1, 1:-1], atol=1)


def test_compressed_rectified_images_take_the_projection_matrix_and_a_damaged_one_is_lost(tmp_path):
    recording, png = Recording().info().info("/other/camera_info"), cv2.imencode(".png", GREY)[1].ravel()
    for k, data in enumerate((png, png[:40], png)):
        recording.add("/cam/image_rect/compressed", "CompressedImage", EPOCH_NS + k, "png", data)
    footage, _, (first, second, _), (said,) = read(recording.saved(tmp_path / "a"))
    assert ((first == GREY).all(), second, "frame 1 is lost" in said) == (True, None, True)
    assert camera_of(footage)[:2] == ((32, 24, 45, 45, 16, 12), ())


@pytest.mark.parametrize(
    ("stamps", "fps", "times", "warning"),
    [
        ((0, 0, 0), None, (0, 0.1, 0.2), "all have one stamp"),
        ((1, 2, 2, 3), None, (0, 1, 2), "passed over 1 images"),
        ((1, 2, 2, 3), 2, (0, 0.5, 1, 1.5), ""),
    ],
)
def test_times_always_advance(tmp_path, stamps, fps, times, warning):
    recording = Recording()
    for stamp in stamps:
        recording.image(stamp * 10**9)
    _, found, _, said = read(recording.saved(tmp_path / "a"), fps=fps)
    assert (found, warning in "".join(said), len(said)) == (times, True, bool(warning))


def test_one_of_two_cameras_must_be_named_and_never_takes_the_others_info(tmp_path):
    both = Recording().image(topic="/left/image").image(topic="/right/image").info("/left/camera_info")
    with pytest.raises(InputError, match="/left/image, /right/image; name one with --topic"):
        read(path := both.saved(tmp_path / "a"))
    with pytest.raises(InputError, match=r"has no images on .*/middle"):
        read(path, "/middle")
    assert read(path, "left/image")[0].camera.topic == "/left/camera_info"
    assert read(path, "/right/image")[0].camera is None


@pytest.mark.parametrize(
    ("recording", "cause"),
    [
        (Recording().info(), "no topic of images"),
        (Recording().image(encoding="32FC1"), "encoded as .*32FC1"),
        (Recording().image().info(k=[0] * 9), "/cam/camera_info.*uncalibrated.*--camera"),
        (Recording().image().info(model="equidistant"), "/cam/camera_info.*fisheye"),
    ],
)
def test_what_cannot_be_used_is_refused_by_name(tmp_path, recording, cause):
    with pytest.raises(InputError, match=cause) as caught:
        camera_of(read(recording.saved(tmp_path / "a"))[0])
    assert caught.value.file == tmp_path / "a"


@pytest.mark.parametrize("kept", [0, 100, -20])
def test_a_bag_that_was_cut_short_says_how_to_mend_it(tmp_path, kept):
    file = Recording().image().saved(tmp_path / "a") / "a.mcap"
    file.write_bytes(file.read_bytes()[:kept])
    with pytest.raises(InputError, match=r"a\.mcap: cannot be read as a ROS bag.*mcap recover"):
        read(file)


def test_a_vanishing_coefficient_is_harmless(tmp_path):
    path = Recording().image().info(d=(0.1, 0, 0, 0, 1e-320)).saved(tmp_path / "a")
    assert camera_of(read(path)[0]).distortion[0] == 0.1


def test_images_that_were_unpacked_to_a_folder_named_after_their_bag_are_still_images(tmp_path):
    (folder := tmp_path / "flight.bag").mkdir()
    cv2.imwrite(str(folder / "0.png"), GREY)
    assert_allclose(read(folder)[2], [GREY])
