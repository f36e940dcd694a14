"""Rotations, poses, polyhedra and the pinhole camera."""

from rambo.geometry.arrays import Flags, Floats, Image, Ints, Singles
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.polyhedron import Polyhedron
from rambo.geometry.pose import Pose

__all__ = ["Flags", "Floats", "Image", "Ints", "Pinhole", "Polyhedron", "Pose", "Singles"]
