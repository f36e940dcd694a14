"""Finding and reading files, whichever system and editor saved them."""

import math
import os
import unicodedata
from pathlib import Path

from charset_normalizer import from_bytes

from rambo.errors import InputError
from rambo.formats.hints import closest

# A short list, since among all code pages a few accented letters match the wrong one. The last gives every byte a
# printable character, so a comment in any other encoding is merely garbled and the rest of its file is read.
_ENCODINGS = ["ascii", "utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252", "cp866"]


def is_file(path: str | os.PathLike[str]) -> bool:
    """False, never an exception, for a name that the system cannot look up."""
    return os.path.isfile(path)  # noqa: PTH113


def is_folder(path: str | os.PathLike[str]) -> bool:
    """Likewise."""
    return os.path.isdir(path)  # noqa: PTH112


def locate(name: str, folder: Path) -> Path:
    """The absolute path of a file named relative to `folder`, with either kind of slash."""
    if any(ord(character) < 32 for character in name):
        raise InputError(f"no file {name[:200]!r}; a backslash inside double quotes is an escape, so write / instead")
    slashed = os.path.expanduser(name.replace("\\", "/"))  # noqa: PTH111
    for spelling in (name, slashed, unicodedata.normalize("NFC", slashed), unicodedata.normalize("NFD", slashed)):
        if is_file(path := folder / spelling):
            return path.parent.resolve() / path.name  # a link keeps its own name, whose ending tells the format
    raise InputError(f"no file {name[:200]}{_neighbour(folder / slashed)}")


def read_bytes(path: Path, limit_mb: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit_mb * 2**20 + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from None
    if len(data) > limit_mb * 2**20:
        raise InputError(f"is larger than the limit of {limit_mb} MB", path)
    if data.startswith(b"version https://git-lfs"):
        raise InputError("is a Git LFS pointer; fetch the file itself with `git lfs pull`", path)
    return data


def read_text(path: Path, limit_mb: int) -> str:
    return decode(read_bytes(path, limit_mb), path)


def decode(data: bytes, path: Path) -> str:
    """Text with \\n line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    # Numbers and brackets would fail a threshold that is meant for prose, and a declared encoding is often stale.
    text = str(from_bytes(data, cp_isolation=_ENCODINGS, threshold=math.inf, preemptive_behaviour=False)[0])
    text = text.replace("\ufeff", "").rstrip("\x1a\0")  # byte-order marks, DOS's end mark and padding
    if "\0" in text:
        raise InputError("is not a text file", path)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _neighbour(missing: Path) -> str:
    try:
        if missing.is_dir():
            return "; that is a folder"
        guess = closest(missing.name, (path.name for path in missing.parent.iterdir()))
    except (OSError, ValueError):
        return f"; there is no folder {str(missing.parent)[:200]}"
    return f"; did you mean {guess}?" if guess else f" in {missing.parent.resolve()}"
