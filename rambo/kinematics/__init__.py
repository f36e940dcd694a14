"""The nominal arm: forward and inverse kinematics, and clearance."""
