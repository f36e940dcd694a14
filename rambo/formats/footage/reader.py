"""A video, an image, a folder of images or a ROS bag, as 8-bit grey frames, one at a time."""

from pathlib import Path

from rambo.errors import InputError
from rambo.formats.disk import is_file, is_folder, locate
from rambo.formats.footage.clip import open_clip
from rambo.formats.footage.frames import Footage, Say
from rambo.formats.footage.series import IMAGE_SUFFIXES, images_in
from rambo.formats.footage.stills import open_stills


def is_bag(source: Path) -> bool:
    if is_folder(source):
        return is_file(source / "metadata.yaml") and any([*source.glob("*.mcap*"), *source.glob("*.db3*")])
    return source.suffix in (".mcap", ".db3", ".bag")


def open_footage(source: Path, fps: float | None, say: Say, topic: str | None = None) -> Footage:
    """`fps` overrules a video's or a bag's own times."""
    if is_bag(source):
        from rambo.formats.footage.bag import open_bag  # slow to import

        return open_bag(source if is_folder(source) else locate(str(source), Path()), topic, fps, say)
    if topic is not None:
        raise InputError("is for a ROS bag, and this is none", source, key="--topic")
    if not is_file(source) and (is_folder(source) or "*" in source.name):
        return open_stills(images_in(source, say), fps, say)
    file = locate(str(source), Path())
    return open_stills([file], fps, say) if file.suffix.lower() in IMAGE_SUFFIXES else open_clip(file, fps, say)
