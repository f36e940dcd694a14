"""The pose estimator that an agent's settings choose."""

from rambo.autonomy.pose.vision import VisionEstimator
from rambo.autonomy.settings import Settings
from rambo.errors import InputError
from rambo.interface import Briefing, PoseEstimator


def estimator_for(briefing: Briefing, settings: Settings) -> PoseEstimator:
    if settings.pose.estimator != "vision":
        raise InputError("only the runner can supply this estimator", key="pose.estimator")
    pinhole, lens_radius_m = briefing.cameras[0].pinhole, briefing.task.lens_radius_m
    return VisionEstimator(briefing.mesh, pinhole, settings.pose, briefing.diodes, lens_radius_m)
