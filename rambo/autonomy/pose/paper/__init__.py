"""The pose estimation of the 1989 paper (its section 5 and appendices)."""
