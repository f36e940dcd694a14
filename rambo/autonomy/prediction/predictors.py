"""The predictors that an agent's settings choose from."""

from collections.abc import Callable

from rambo.autonomy.prediction.constant_screw import fit_screw
from rambo.autonomy.prediction.fitted import FittedMotion
from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.prediction.polynomial import fit_polynomials
from rambo.autonomy.prediction.predictor import Learner
from rambo.autonomy.settings import PredictionSettings
from rambo.geometry.arrays import Floats
from rambo.interface import Polyhedron, Pose


def _polynomial(t_s: float, X_WB: Pose, covariance: Floats, mesh: Polyhedron, settings: PredictionSettings) -> Learner:
    return FittedMotion(t_s, X_WB, covariance, mesh, fit_polynomials, settings.degree, settings.window_s)


def _screw(t_s: float, X_WB: Pose, covariance: Floats, mesh: Polyhedron, settings: PredictionSettings) -> Learner:
    return FittedMotion(t_s, X_WB, covariance, mesh, fit_screw, 1, settings.window_s)


PREDICTORS: dict[str, Callable[[float, Pose, Floats, Polyhedron, PredictionSettings], Learner]] = {
    "rigid": MotionFilter,
    "polynomial": _polynomial,
    "screw": _screw,
}
