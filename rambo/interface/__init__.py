"""The plain data through which the cell and the robot meet. Public; every type grows by defaulted fields only."""

from rambo.geometry import Pinhole, Polyhedron, Pose
from rambo.interface.agent import Agent, BaseReading, Command, Frame, Observation, WristReading
from rambo.interface.belief import Belief, Concern, Forecast, Overlay, Plan, Reconstruction, Visit
from rambo.interface.briefing import Briefing, Camera, Capture, Diode, Handle, KeepOut, Obstacle, Task
from rambo.interface.stages import MotionPlanner, MotionPredictor, PoseEstimate, PoseEstimator
from rambo.kinematics.arm import Arm, Dynamics, Spacecraft

__all__ = [
    "Agent",
    "Arm",
    "BaseReading",
    "Belief",
    "Briefing",
    "Camera",
    "Capture",
    "Command",
    "Concern",
    "Diode",
    "Dynamics",
    "Forecast",
    "Frame",
    "Handle",
    "KeepOut",
    "MotionPlanner",
    "MotionPredictor",
    "Observation",
    "Obstacle",
    "Overlay",
    "Pinhole",
    "Plan",
    "Polyhedron",
    "Pose",
    "PoseEstimate",
    "PoseEstimator",
    "Reconstruction",
    "Spacecraft",
    "Task",
    "Visit",
    "WristReading",
]
