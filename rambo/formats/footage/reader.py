"""A video, an image, or a folder of images, as 8-bit grey frames, one at a time."""

import os
from pathlib import Path

from rambo.formats.disk import is_file, locate
from rambo.formats.footage.clip import open_clip
from rambo.formats.footage.frames import Footage, Say
from rambo.formats.footage.series import IMAGE_SUFFIXES, images_in
from rambo.formats.footage.stills import open_stills


def open_footage(source: Path, fps: float | None, say: Say) -> Footage:
    """`fps` overrules a video's own times."""
    if not is_file(source) and (os.path.isdir(source) or "*" in source.name):  # noqa: PTH112
        return open_stills(images_in(source, say), fps, say)
    file = locate(str(source), Path())
    return open_stills([file], fps, say) if file.suffix.lower() in IMAGE_SUFFIXES else open_clip(file, fps, say)
