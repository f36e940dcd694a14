"""Noticing that the world is not as briefed, learning how, and doing no harm meanwhile."""
