"""The catch itself: the last approach, and stopping the target once it is latched."""
