"""The predictors that an agent's settings choose from."""

from collections.abc import Callable

from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.prediction.predictor import Predictor
from rambo.autonomy.settings import PredictionSettings
from rambo.geometry.arrays import Floats
from rambo.interface import Polyhedron, Pose

PREDICTORS: dict[str, Callable[[float, Pose, Floats, Polyhedron, PredictionSettings], Predictor]] = {
    "rigid": MotionFilter,
}
