"""Mesh files to polyhedra."""
