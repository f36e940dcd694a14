"""The robot: perception, pose, prediction, planning and control, from observations alone."""
