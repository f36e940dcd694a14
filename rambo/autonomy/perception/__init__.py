"""Features of a frame, found with no model."""
