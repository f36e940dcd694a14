"""Keeping the messages of C libraries off the terminal."""

import contextlib
import ctypes
import os
import sys
from collections.abc import Iterator


@contextlib.contextmanager
def quiet() -> Iterator[None]:
    """Discard what C code writes to standard output and standard error."""
    _flush()
    saved = {}
    with open(os.devnull, "wb") as sink:  # noqa: PTH123
        try:
            for descriptor in (1, 2):
                with contextlib.suppress(OSError):  # closed already
                    saved[descriptor] = os.dup(descriptor)
                    os.dup2(sink.fileno(), descriptor)
            yield
        finally:
            _flush()
            for descriptor, copy in saved.items():
                os.dup2(copy, descriptor)
                os.close(copy)


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        if stream is not None:
            stream.flush()
    ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush(None)
