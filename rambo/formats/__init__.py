"""YAML, meshes, URDF, camera calibrations and footage, read into values."""
