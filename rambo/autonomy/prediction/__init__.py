"""The target's motion, from its poses over time."""
