"""One frame through each stage of the 1989 paper, for teaching."""
