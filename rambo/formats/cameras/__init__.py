"""Camera calibrations, as their tools save them, to a pinhole and its distortion."""
