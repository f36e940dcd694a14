"""A video's frames, through PyAV."""

import contextlib
import itertools
from collections.abc import Iterator
from pathlib import Path

import av
import numpy as np

from rambo.errors import InputError
from rambo.formats.footage.frames import Footage, Say, Shot, check_limit, in_eight_bits, of_size

MAX_FPS = 1e6
_WHOLE_SHARE = 0.9  # a video's stated length is only an estimate


def open_clip(file: Path, fps: float | None, say: Say) -> Footage:
    try:
        container = av.open(f"file:{file.absolute()}", options={"protocol_whitelist": "file"})
        stream = container.streams.best("video")
        assert isinstance(stream, av.VideoStream)
        check_limit((stream.width, stream.height), file)
        first = next(frames := _decoded(container, stream))
    except (av.FFmpegError, AssertionError, AttributeError, StopIteration):
        raise InputError("cannot be read as a video; give a video, or a folder of images", file) from None
    is_timed = av.format.Flags.no_timestamps not in av.format.Flags(container.format.flags)
    # FFmpeg gives a bare stream 25 frames a second, so there only the codec's own word counts.
    own_fps = float((stream.average_rate or stream.guessed_rate if is_timed else stream.codec_context.framerate) or 0)
    rate, size_px = fps or (own_fps if 0 < own_fps <= MAX_FPS else None), (first.width, first.height)
    stated = stream.frames if container.format.name == "avi" else round(own_fps * _length_s(container, stream))
    grey = "gray16le" if max(part.bits for part in first.format.components) > 8 else "gray"

    def shots() -> Iterator[Shot]:
        t_s = stamp_s = 0.0
        with container:
            for number, frame in enumerate(itertools.chain([first], frames)):
                stamp_s = (frame.time or 0.0) - (first.time or 0.0)  # phones vary their rate
                if number and rate:
                    t_s = stamp_s if is_timed and not fps and stamp_s > t_s else t_s + 1 / rate
                yield t_s if rate else None, of_size(size_px, np.array(frame.to_ndarray(format=grey)), file)
        if max(number + 1, own_fps * stamp_s) < _WHOLE_SHARE * stated - 2:
            say(f"{file}: only {number + 1} of about {stated} frames could be read; it may have been cut short")

    turns = round(first.rotation / 90) % 4
    return Footage(
        size_px, stated or None, rate, [file], in_eight_bits(shots()), lambda: file if turns else None, turns
    )


def _decoded(container: av.container.InputContainer, stream: av.VideoStream) -> Iterator[av.VideoFrame]:
    """As far as the file can be read, passing over any damaged packet."""
    with contextlib.suppress(av.FFmpegError):
        for packet in container.demux(stream):
            with contextlib.suppress(av.FFmpegError):
                yield from packet.decode()


def _length_s(container: av.container.InputContainer, stream: av.VideoStream) -> float:
    """0 where the file does not say. Outside AVI, its count of frames includes any that an edit has trimmed away."""
    if stream.duration and stream.time_base:
        return float(stream.duration * stream.time_base)
    return (container.duration or 0) / av.time_base if len(container.streams) == 1 else 0.0
