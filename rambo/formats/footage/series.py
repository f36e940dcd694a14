"""Which images of a folder are the frames, and in what order."""

import re
from collections import Counter
from pathlib import Path

import numpy as np

from rambo.errors import InputError
from rambo.formats.disk import is_file
from rambo.formats.footage.frames import Say

IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".pgm", ".ppm", ".pnm", ".bmp", ".tif", ".tiff", ".webp", ".jp2")
_SERIES_SHARE = 0.3  # of the images: fewer than this with one pattern of name are strays
_STAMP = re.compile(r"(.*?)(?<!\d)(\d{1,12}(?=\.)|1\d{9})\.?(\d{1,20})\D*")  # the seconds, and a part of one


def images_in(source: Path, say: Say) -> list[Path]:
    """In order. `source` is a folder, or ends in a pattern such as `left_*.png`."""
    try:
        entries = list(source.iterdir() if source.is_dir() else source.parent.glob(source.name))
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', error)}", source) from None
    images = sorted(filter(_is_image, entries), key=_natural)
    if not images:
        folders = sorted(entry.name for entry in entries if entry.is_dir() and not entry.name.startswith("."))
        hint = f"; did you mean its folder {folders[0]}?" if folders else ""
        raise InputError(f"holds no images ({', '.join(IMAGE_SUFFIXES)}){hint}", source)
    pngs = {path.stem for path in images if path.suffix == ".png"}
    if twins := {path for path in images if path.suffix == ".tiff" and path.stem in pngs}:  # as in a BOP data set
        say(f"{source}: has its frames as both PNG and TIFF, and the PNG files are read")
        images = [path for path in images if path not in twins]
    twice = len({path.stem for path in images}) < (1 - _SERIES_SHARE) * len(images)  # each frame in two formats
    patterns = {path: _starred(path.stem.lower()) + (path.suffix.lower() if twice else ".*") for path in images}
    series = [name for name, count in Counter(patterns.values()).items() if count > max(1, _SERIES_SHARE * len(images))]
    frames = [path for path in images if not series or patterns[path] == series[0]]
    if len(series) > 1:
        example = (source if source.is_dir() else source.parent) / (_starred(frames[0].stem) + frames[0].suffix)
        raise InputError(f"holds several series of images, {' and '.join(series)}; name one, as '{example}'", source)
    if strays := [path for path in images if series and patterns[path] != series[0]]:
        say(f"{source}: passed over {len(strays)} of its images, such as {strays[0].name}, named unlike the rest")
    return _by_stamp(frames, say)


def _is_image(path: Path) -> bool:
    return path.suffix.lower() in IMAGE_SUFFIXES and not path.name.startswith(".") and is_file(path)


def _natural(path: Path) -> tuple[list[tuple[str, int]], str]:
    """frame2 comes before frame10."""
    return [(text, int(digits or -1)) for text, digits in re.findall(r"(\D*)(\d*)", path.stem.lower())], path.name


def _starred(stem: str) -> str:
    return re.sub(r"\d+", "*", stem)


def _by_stamp(frames: list[Path], say: Say) -> list[Path]:
    """In a name such as 12.5, the 5 may be tenths, or nanoseconds with no zeros before them. Even steps tell which."""
    stamps = [stamp.groups() for path in frames if (stamp := _STAMP.fullmatch(path.stem))]
    if len(stamps) < len(frames) or len({prefix for prefix, _, _ in stamps}) > 1:
        return frames
    _, seconds, parts = zip(*stamps, strict=True)
    whole, digits = np.array(seconds, float) - float(seconds[0]), max(map(len, parts))
    readings = [whole + [float(f"0.{part}") for part in parts]]
    if not any(re.match(r"0\d", part) for part in parts):
        readings.append(whole + [int(part) / 10**digits for part in parts])
    times = min(readings, key=_unevenness)
    if _unevenness(times) > 0.5 and any((np.argsort(other) != np.argsort(times)).any() for other in readings):
        say(f"{frames[0].parent}: the order of its frames is in doubt; pad the times in their names with zeros")
    return [frames[k] for k in np.argsort(times, kind="stable")]


def _unevenness(times: np.ndarray) -> float:
    steps = np.diff(np.sort(times))
    return float(steps.std() / steps.mean()) if steps.any() else 0.0
