"""`rambo new`: a working scenario from a mesh."""
