"""What the replay and the video both show: the bodies, the marks among them, the viewpoint and the figures."""
