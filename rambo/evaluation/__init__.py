"""Figures worked out from a run's log, and statistics over a batch's trials."""
