"""Episodes: the only place that holds both the cell and the robot."""
