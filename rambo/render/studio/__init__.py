"""Colour pictures for people. The wrist camera never uses these."""
