"""The pose estimator that an agent's settings choose."""

from collections.abc import Sequence

from rambo.autonomy.perception.corners import sketch_of
from rambo.autonomy.perception.paper.features import paper_sketch_of
from rambo.autonomy.pose.paper.estimator import PaperEstimator
from rambo.autonomy.pose.straightened import Straightened
from rambo.autonomy.pose.vision import VisionEstimator
from rambo.autonomy.settings import Settings
from rambo.errors import InputError
from rambo.geometry.optics import Optics
from rambo.interface import Camera, Diode, Pinhole, Polyhedron, PoseEstimator

SKETCHERS = {"lines": sketch_of, "paper": paper_sketch_of}


def estimator_for(
    settings: Settings, mesh: Polyhedron, camera: Camera, diodes: Sequence[Diode] = (), lens_radius_m: float = 0.0
) -> PoseEstimator:
    """It takes frames as the camera gives them, and its overlays are in their pixels."""
    sketcher = SKETCHERS[settings.perception.method]

    def for_pinhole(pinhole: Pinhole) -> PoseEstimator:
        if settings.pose.estimator == "vision":
            return VisionEstimator(mesh, pinhole, settings.pose, diodes, lens_radius_m, sketcher)
        if settings.pose.estimator == "paper":
            return PaperEstimator(mesh, pinhole, sketcher, diodes, lens_radius_m)
        raise InputError("only the runner can supply this estimator", key="pose.estimator")

    if any(camera.distortion):
        return Straightened(Optics(camera.pinhole, camera.distortion), for_pinhole)
    return for_pinhole(camera.pinhole)
