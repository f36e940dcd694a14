"""The images of one topic of a ROS 1 or ROS 2 bag, with their stamps and their camera's info, through rosbags."""

import contextlib
import dataclasses
import itertools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from rosbags import rosbag1, rosbag2
from rosbags.typesys import Stores, get_typestore

from rambo.errors import InputError
from rambo.formats.footage.frames import CameraInfo, Footage, Say, Shot, check_limit, in_eight_bits, of_size
from rambo.formats.footage.stills import Stack
from rambo.formats.hints import choices, quoted
from rambo.geometry import Image

Bag = rosbag1.Reader | rosbag2.Reader

_IMAGES, _INFO = ("sensor_msgs/msg/Image", "sensor_msgs/msg/CompressedImage"), "sensor_msgs/msg/CameraInfo"
_FIRST_FRAMES = 10  # which tell the rate, and whether the stamps were set
_LAYOUTS = {  # by an encoding's name, less its bits: the channels, and the conversion to grey
    "mono": (1, None),
    "rgb": (3, cv2.COLOR_RGB2GRAY),
    "bgr": (3, cv2.COLOR_BGR2GRAY),
    "rgba": (4, cv2.COLOR_RGBA2GRAY),
    "bgra": (4, cv2.COLOR_BGRA2GRAY),
    "uyvy": (2, cv2.COLOR_YUV2GRAY_UYVY),
    "yuyv": (2, cv2.COLOR_YUV2GRAY_YUY2),
    "bayer_rggb": (1, cv2.COLOR_BayerRGGB2GRAY),
    "bayer_bggr": (1, cv2.COLOR_BayerBGGR2GRAY),
    "bayer_gbrg": (1, cv2.COLOR_BayerGBRG2GRAY),
    "bayer_grbg": (1, cv2.COLOR_BayerGRBG2GRAY),
}
_SYNONYMS = {
    "8uc1": "mono8",
    "16uc1": "mono16",
    "8uc3": "bgr8",
    "8uc4": "bgra8",
    "yuv422": "uyvy",
    "yuv422_yuy2": "yuyv",
}


def open_bag(path: Path, topic: str | None, fps: float | None, say: Say) -> Footage:
    with _opened(path) as bag:
        topic = _image_topic(bag, topic, path)
        info, count = _camera_info(bag, topic), bag.topics[topic].msgcount
        firsts = list(itertools.islice(_messages(bag, topic), _FIRST_FRAMES))
    stamps = [_stamp_ns(message) for _, message in firsts]
    if not (is_stamped := len(set(stamps)) > 1 or len(stamps) == 1):
        say(f"{path}: the images of {topic} all have one stamp, so the times at which they were recorded are used")
        stamps = [recorded_ns for recorded_ns, _ in firsts]
    if (first := next((grey for _, each in firsts if (grey := _grey(each, path)) is not None), None)) is None:
        raise InputError(f"the first images of {topic} cannot be read", path)
    size_px, gaps_s = (first.shape[1], first.shape[0]), np.diff(np.unique(stamps)) / 1e9

    def shots() -> Iterator[Shot]:
        latest_ns, late = -1, 0
        with _opened(path) as bag:
            for number, (recorded_ns, message) in enumerate(_messages(bag, topic)):
                stamp_ns = _stamp_ns(message) if is_stamped else recorded_ns
                if stamp_ns <= latest_ns and not fps:
                    late += 1
                    continue
                if (image := _grey(message, path)) is None:
                    say(f"{path}: an image of {topic} cannot be read, so frame {number - late} is lost")
                t_s, latest_ns = number / fps if fps else (stamp_ns - stamps[0]) / 1e9, stamp_ns
                yield t_s, None if image is None else of_size(size_px, image, path)
        if late:
            say(f"{path}: passed over {late} images of {topic} whose stamps do not advance; --fps N would keep them")

    rate, files = fps or (1 / float(np.median(gaps_s)) if len(gaps_s) else None), [path, *path.glob("*")]
    first_ns = None if fps else stamps[0]
    return Footage(size_px, count, rate, files, in_eight_bits(shots()), lambda: None, camera=info, first_ns=first_ns)


@contextlib.contextmanager
def _opened(path: Path) -> Iterator[Bag]:
    try:
        with rosbag1.Reader(path) if path.suffix == ".bag" and path.is_file() else rosbag2.Reader(path) as bag:
            yield bag
    except InputError:
        raise
    except Exception as error:  # a damaged bag fails in whatever way its bytes lead to
        remedy = "if its recording was cut short, try `mcap recover`, `ros2 bag reindex` or `rosbag reindex`"
        cause = str(error).partition("\n")[0][:200].rstrip(".")
        raise InputError(f"cannot be read as a ROS bag: {cause}; {remedy}", path) from None


def _topics(bag: Bag, *kinds: str) -> list[str]:
    return [name for name, about in bag.topics.items() if about.msgtype in kinds and about.msgcount]


def _messages(bag: Bag, topic: str) -> Iterator[tuple[int, Any]]:
    """By the standard definitions. A bag's own may be missing, or have some that rosbags cannot parse."""
    store = get_typestore(Stores.ROS1_NOETIC if (is_ros1 := isinstance(bag, rosbag1.Reader)) else Stores.ROS2_HUMBLE)
    for connection, recorded_ns, data in bag.messages(bag.topics[topic].connections):
        yield recorded_ns, (store.deserialize_ros1 if is_ros1 else store.deserialize_cdr)(data, connection.msgtype)


def _stamp_ns(message: Any) -> int:
    return int(message.header.stamp.sec) * 10**9 + int(message.header.stamp.nanosec)


def _image_topic(bag: Bag, wanted: str | None, path: Path) -> str:
    """Unasked, depth is passed over."""
    if not (topics := _topics(bag, *_IMAGES)):
        raise InputError("has no topic of images", path)
    if wanted is not None:
        if found := [topic for topic in topics if topic.lstrip("/") == wanted.lstrip("/")]:
            return found[0]
        raise InputError(f"has no images on {quoted(wanted)}; {choices(wanted, topics)}", path, key="--topic")
    first, *others = [topic for topic in topics if "depth" not in topic.lower()] or topics
    if others:
        raise InputError(f"has images on {', '.join([first, *others])}; name one with --topic", path)
    return first


def _camera_info(bag: Bag, topic: str) -> CameraInfo | None:
    """The first on the topic that lies beside the images', or on the only one of a bag that has one camera."""
    infos, stem = _topics(bag, _INFO), topic.removesuffix("/compressed")
    found = [name for name in infos if name.rpartition("/")[0] in (stem, stem.rpartition("/")[0])]
    if len(found := found or infos * (len(_topics(bag, *_IMAGES)) == 1)) != 1:
        return None
    values = {key.lower(): value for key, value in dataclasses.asdict(next(_messages(bag, found[0]))[1]).items()}
    if "_rect" in stem.rpartition("/")[2]:  # as ROS names undistorted images, which P describes
        values |= {"k": values["p"].reshape(3, 4)[:, :3].ravel(), "d": [], "distortion_model": "plumb_bob"}
    kept = ("width", "height", "k", "d", "distortion_model", "binning_x", "binning_y", "roi")
    return CameraInfo(found[0], {key: values[key] for key in kept})


def _grey(message: Any, path: Path) -> Image | None:
    """At the message's own depth; None if it is damaged."""
    if not hasattr(message, "encoding"):
        return next(Stack(path, message.data.tobytes()).frames())
    check_limit((message.width, message.height), path)
    encoding = _SYNONYMS.get(message.encoding.lower(), message.encoding.lower())
    if (name := re.sub(r"(8|16)$", "", encoding)) not in _LAYOUTS:
        cause = f"its images are encoded as {quoted(message.encoding)}; record them as mono, RGB, YUV 4:2:2 or Bayer"
        raise InputError(cause, path)
    (channels, conversion), size = _LAYOUTS[name], 1 + encoding.endswith("16")
    try:
        rows = message.data.reshape(message.height, message.step)[:, : message.width * channels * size].copy()
        pixels = rows.view(f"{'<>'[bool(message.is_bigendian)]}u{size}").astype(f"u{size}")
        pixels = pixels.reshape(message.height, message.width, channels)
        return np.asarray(pixels[..., 0] if conversion is None else cv2.cvtColor(pixels, conversion))
    except (ValueError, cv2.error):
        return None
