"""The arm, the camera and the laser as they were built, from pictures of a board and the encoders."""
