"""Holding a folder for one writer at a time."""

import sys
from pathlib import Path
from typing import BinaryIO

from rambo.errors import InputError


def lock(file: Path, what: str) -> BinaryIO:
    """Held until it is closed, or the process ends in any way. `what` is the kind of writer, for the refusal."""
    stream = file.open("ab")
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(stream.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        stream.close()
        cause = f"another {what} is running here; wait for it, or choose another folder"
        raise InputError(cause, file.parent) from None
    return stream
