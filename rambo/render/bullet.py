"""The one way in to PyBullet: a client of one's own, with the C library's chatter kept off the terminal."""

import weakref

from rambo.formats.chatter import quiet
from rambo.geometry import Ints

TRIANGLES_PER_SHAPE = 2500  # PyBullet refuses a larger mesh on some systems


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
