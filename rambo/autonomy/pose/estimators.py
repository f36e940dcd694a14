"""The pose estimator that an agent's settings choose."""

from rambo.autonomy.perception.corners import sketch_of
from rambo.autonomy.perception.paper.features import paper_sketch_of
from rambo.autonomy.pose.paper.estimator import PaperEstimator
from rambo.autonomy.pose.vision import VisionEstimator
from rambo.autonomy.settings import Settings
from rambo.errors import InputError
from rambo.interface import Briefing, PoseEstimator

SKETCHERS = {"lines": sketch_of, "paper": paper_sketch_of}


def estimator_for(briefing: Briefing, settings: Settings) -> PoseEstimator:
    pinhole, sketcher = briefing.cameras[0].pinhole, SKETCHERS[settings.perception.method]
    lenses = briefing.diodes, briefing.task.lens_radius_m
    if settings.pose.estimator == "vision":
        return VisionEstimator(briefing.mesh, pinhole, settings.pose, *lenses, sketcher)
    if settings.pose.estimator == "paper":
        return PaperEstimator(briefing.mesh, pinhole, sketcher, *lenses)
    raise InputError("only the runner can supply this estimator", key="pose.estimator")
