"""Batches: a study's trials, played by worker processes here or on a cluster, and saved as each one ends."""
