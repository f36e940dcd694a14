"""Correspondences between the model and an image, one module for each kind of evidence."""
