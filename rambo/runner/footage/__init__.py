"""Poses from a video or a folder of images, with no arm and no simulator."""
