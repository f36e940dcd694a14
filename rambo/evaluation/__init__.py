"""Figures worked out from a run's log."""
