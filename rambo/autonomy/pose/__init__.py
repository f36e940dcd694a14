"""The target's pose from a frame, a camera, a mesh and an optional prior."""
