"""Meshes at given poses to an image, for the simulator and for viewers alike."""
