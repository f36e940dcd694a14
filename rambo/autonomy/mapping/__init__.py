"""The shape of a body that nobody has drawn, built while it is tracked: keyframe SLAM on edges and depth."""
