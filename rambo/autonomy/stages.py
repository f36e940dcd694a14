"""The stages that an agent's settings choose from. No other part of the robot knows which were chosen."""

from collections.abc import Callable, Sequence

from rambo.autonomy.paper1989.perception.features import paper_sketch_of
from rambo.autonomy.paper1989.planning.order import BY_SUBSETS, EXHAUSTIVE, GREEDY
from rambo.autonomy.paper1989.pose.estimator import PaperEstimator
from rambo.autonomy.paper1989.prediction import fit_polynomials
from rambo.autonomy.perception.corners import sketch_of
from rambo.autonomy.planning.order import HELD_KARP, OrderSearch
from rambo.autonomy.planning.planner import Planner
from rambo.autonomy.pose.undistorted import behind_lens
from rambo.autonomy.pose.vision import VisionEstimator
from rambo.autonomy.prediction.constant_screw import fit_screw
from rambo.autonomy.prediction.fitted import FittedMotion
from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.prediction.predictor import MotionEstimator
from rambo.autonomy.settings import PlanningSettings, PredictionSettings, Settings
from rambo.errors import InputError
from rambo.geometry import Floats, Pinhole, Polyhedron, Pose
from rambo.interface import Briefing, Camera, Diode, PoseEstimator

SKETCHERS = {"lines": sketch_of, "paper": paper_sketch_of}
_SEARCH_REST_S = 1.0  # a live camera soon gives a better view, so costly searches are this far apart


def estimator_for(
    settings: Settings,
    mesh: Polyhedron,
    camera: Camera,
    diodes: Sequence[Diode] = (),
    lens_radius_m: float = 0.0,
    is_live: bool = False,
) -> PoseEstimator:
    """It takes frames as the camera gives them, and its overlays are in their pixels."""
    sketcher, rest_s = SKETCHERS[settings.perception.method], _SEARCH_REST_S if is_live else 0.0

    def for_pinhole(pinhole: Pinhole) -> PoseEstimator:
        if settings.pose.estimator == "vision":
            return VisionEstimator(mesh, pinhole, settings.pose, diodes, lens_radius_m, sketcher, rest_s)
        if settings.pose.estimator == "paper":
            return PaperEstimator(mesh, pinhole, sketcher, diodes, lens_radius_m)
        raise InputError("only the runner can supply this estimator", key="pose.estimator")

    return behind_lens(camera, for_pinhole)


def _polynomial(
    t_s: float, X_WB: Pose, covariance: Floats, mesh: Polyhedron, settings: PredictionSettings
) -> MotionEstimator:
    return FittedMotion(t_s, X_WB, covariance, mesh, fit_polynomials, settings.degree, settings.window_s)


def _screw(
    t_s: float, X_WB: Pose, covariance: Floats, mesh: Polyhedron, settings: PredictionSettings
) -> MotionEstimator:
    return FittedMotion(t_s, X_WB, covariance, mesh, fit_screw, 1, settings.window_s)


PREDICTORS: dict[str, Callable[[float, Pose, Floats, Polyhedron, PredictionSettings], MotionEstimator]] = {
    "rigid": MotionFilter,
    "polynomial": _polynomial,
    "screw": _screw,
}


def _tool_planner(briefing: Briefing, settings: PlanningSettings, order_search: OrderSearch) -> Planner:
    from rambo.autonomy.paper1989.planning.tool_planner import ToolPlanner  # only its users load its kernels

    return ToolPlanner(briefing, settings, order_search)


PLANNERS: dict[str, Callable[[Briefing, PlanningSettings, OrderSearch], Planner]] = {
    "joint": Planner,
    "cubic": _tool_planner,
    "blend": _tool_planner,
}
ORDER_SEARCHES = {"exact": HELD_KARP, "paper": BY_SUBSETS, "greedy": GREEDY, "exhaustive": EXHAUSTIVE}


def planner_for(briefing: Briefing, settings: PlanningSettings) -> Planner:
    return PLANNERS[settings.reach](briefing, settings, ORDER_SEARCHES[settings.order])
