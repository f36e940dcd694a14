"""URDF files to arms."""
