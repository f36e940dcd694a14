"""A run as an MP4 or a GIF, with no display."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.atomic import replacing, writing
from rambo.formats.video import H264, encoder
from rambo.recording.replay import Replay
from rambo.viewer.video.cell_view import CellView
from rambo.viewer.video.picture import SIZE, Picture

LAST_PICTURE_S = 1.5  # the end is held this long, so that the outcome can be read


@dataclass(frozen=True)
class Encoding:
    size_px: tuple[int, int]  # unless the user chooses
    rate_hz: float
    noise: bool  # whether the wrist camera's is shown
    filters: str
    options: str


ENCODINGS = {
    ".mp4": Encoding(
        size_px=SIZE,
        rate_hz=30,
        noise=True,
        filters="scale=out_color_matrix=bt709,format=yuv420p,setparams=color_primaries=bt709:color_trc=iec61966-2-1",
        options=f"{H264} -g 60 -f mp4",
    ),
    # A GIF stores only the pixels that change, and noise would change them all.
    ".gif": Encoding(
        size_px=(960, 540),
        rate_hz=12.5,
        noise=False,
        filters="split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none",
        options="-f gif",
    ),
}


def write_video(
    replay: Replay,
    file: Path,
    *,
    from_s: float = 0.0,
    until_s: float = math.inf,
    speed: float = 1.0,
    follow: bool = False,
    size_px: tuple[int, int] | None = None,
    clean: bool = False,
    progress: Callable[[list[float]], Iterable[float]] = iter,
) -> None:
    """An earlier file is replaced only by a whole one. `progress` is handed the pictures' times, and yields them."""
    if (encoding := ENCODINGS.get(file.suffix.lower())) is None:
        raise InputError(f"a video's name ends in {' or '.join(ENCODINGS)}", file)
    if file.is_dir():
        raise InputError("is a folder", file)
    until_s, pitch_s = min(until_s, replay.end_s), speed / encoding.rate_hz
    times = [*np.arange(from_s, until_s - 1e-9, pitch_s).tolist(), until_s]
    size_px = size_px or encoding.size_px
    hold = f"tpad=stop_mode=clone:stop_duration={LAST_PICTURE_S if until_s == replay.end_s and not clean else 0}"
    with writing(file), replacing(file) as part:
        if clean:
            view = CellView(replay, size_px, size_px[1] / SIZE[1], follow)
            pictures = (view.draw(replay.at(t_s), clean=True) for t_s in progress(times))
        else:
            picture, remark = Picture(replay, size_px, follow, encoding.noise), f"{speed:g}× speed" * (speed != 1)
            pictures = (picture.draw(t_s, remark) for t_s in progress(times))
        with encoder(part, file, size_px, encoding.rate_hz, f"{hold},{encoding.filters}", encoding.options) as add:
            for image in pictures:
                add(image)
