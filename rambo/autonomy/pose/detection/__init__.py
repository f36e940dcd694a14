"""Pose hypotheses from one image, with no prior."""
