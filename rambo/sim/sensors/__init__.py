"""What the robot can measure: truth, then noise, then delay."""
