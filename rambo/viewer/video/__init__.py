"""The picture of one instant, and videos of it."""
