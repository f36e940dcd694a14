"""The one way in to PyBullet: a client of one's own, with the C library's chatter kept off the terminal."""

import contextlib
import ctypes
import os
import sys
import weakref
from collections.abc import Iterator

from rambo.geometry import Ints

TRIANGLES_PER_SHAPE = 2500  # PyBullet refuses a larger mesh on some systems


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


with quiet():
    import pybullet as pb

__all__ = ["Client", "in_shapes", "pb", "quiet"]


def in_shapes(triangles: Ints) -> list[Ints]:
    """The triangles in batches that are each small enough for one shape."""
    return [triangles[first : first + TRIANGLES_PER_SHAPE] for first in range(0, len(triangles), TRIANGLES_PER_SHAPE)]


class Client:
    """A windowless PyBullet world, which lasts until it is closed or collected. Pass `id` to every call."""

    def __init__(self) -> None:
        with quiet():
            self.id: int = pb.connect(pb.DIRECT)
        self._disconnect = weakref.finalize(self, pb.disconnect, physicsClientId=self.id)

    def close(self) -> None:
        self._disconnect()
        self.id = -1  # PyBullet hands the number to the next client
