"""Colour pictures to a video file, through FFmpeg. imageio-ffmpeg's own writer would not tell when that fails."""

import contextlib
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import imageio_ffmpeg

from rambo.errors import InputError
from rambo.geometry import Image

H264 = "-c:v libx264 -preset veryfast -crf 20 -movflags +faststart"


@contextlib.contextmanager
def encoder(
    file: Path, name: Path, size_px: tuple[int, int], rate_hz: float, filters: str, options: str
) -> Iterator[Callable[[Image], object]]:
    """Gives the function that takes each picture. Errors call the file `name`, since it may be a temporary one."""
    try:
        program = imageio_ffmpeg.get_ffmpeg_exe()
    except RuntimeError as error:
        raise InputError("a video needs FFmpeg; install it, or name it in IMAGEIO_FFMPEG_EXE") from error
    source = "-f rawvideo -pixel_format rgb24 -video_size {}x{} -framerate {} -i -".format(*size_px, rate_hz)
    command = [program, "-v", "error", "-y", *source.split(), "-vf", filters, *options.split(), str(file.absolute())]
    with tempfile.TemporaryFile() as complaints:
        with (
            contextlib.suppress(BrokenPipeError),
            subprocess.Popen(command, stdin=subprocess.PIPE, stdout=complaints, stderr=complaints) as ffmpeg,
        ):
            pipe = ffmpeg.stdin
            assert pipe is not None
            yield lambda picture: pipe.write(picture.data)
        complaints.seek(0)
        said = complaints.read().decode(errors="replace").strip().partition("\n")[0]
    if ffmpeg.wait():
        raise InputError(f"FFmpeg could not write it: {said or f'exit status {ffmpeg.returncode}'}", name)
