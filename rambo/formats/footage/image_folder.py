"""Which of a folder's files are the frames, and in what order."""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.disk import is_file

IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".pgm", ".ppm", ".pnm", ".bmp", ".tif", ".tiff", ".webp", ".jp2")
_SERIES_SHARE = 0.3  # of the images: fewer than this with one pattern of name are strays


def images_in(source: Path) -> tuple[list[Path], list[Path]]:
    """The frames in order, and the other images. `source` is a folder, or ends in a pattern such as `left_*.png`."""
    try:
        entries = list(source.iterdir() if source.is_dir() else source.parent.glob(source.name))
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', error)}", source) from None
    images = sorted(filter(_is_image, entries), key=_natural)
    if not images:
        folders = sorted(entry.name for entry in entries if entry.is_dir() and not entry.name.startswith("."))
        hint = f"; did you mean its folder {folders[0]}?" if folders else ""
        raise InputError(f"holds no images ({', '.join(IMAGE_SUFFIXES)}){hint}", source)
    twice = len({path.stem for path in images}) < (1 - _SERIES_SHARE) * len(images)  # each frame in two formats
    patterns = [re.sub(r"\d+", "*", path.stem.lower()) + (path.suffix.lower() if twice else ".*") for path in images]
    series = [name for name, count in Counter(patterns).items() if count > max(1, _SERIES_SHARE * len(images))]
    if len(series) > 1:
        example = (source if source.is_dir() else source.parent) / _spelt(images[patterns.index(series[0])])
        raise InputError(f"holds several series of images, {' and '.join(series)}; name one, as '{example}'", source)
    kept = [not series or pattern == series[0] for pattern in patterns]
    return _where(images, kept), _where(images, (not keep for keep in kept))


def _is_image(path: Path) -> bool:
    return path.suffix.lower() in IMAGE_SUFFIXES and not path.name.startswith(".") and is_file(path)


def _natural(path: Path) -> tuple[list[tuple[str, float]], str]:
    """frame2 comes before frame10, and a name that is a time, such as 0.25, is read as one."""
    stem = path.stem.lower()
    if re.fullmatch(r"\d+\.\d+", stem):
        return [("", float(stem))], path.name
    return [(text, int(digits or -1)) for text, digits in re.findall(r"(\D*)(\d*)", stem)], path.name


def _spelt(path: Path) -> str:
    return re.sub(r"\d+", "*", path.stem) + path.suffix


def _where(paths: list[Path], flags: Iterable[bool]) -> list[Path]:
    return [path for path, flag in zip(paths, flags, strict=True) if flag]
