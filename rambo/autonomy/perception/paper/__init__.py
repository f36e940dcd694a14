"""The low-level vision of the 1989 paper (its section 4)."""
