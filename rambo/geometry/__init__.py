"""Rotations, poses, polyhedra and the pinhole camera."""
