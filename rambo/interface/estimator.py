"""The seam between a picture and a pose."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from rambo.geometry.arrays import Floats
from rambo.geometry.pose import Pose
from rambo.interface.agent import Frame
from rambo.interface.belief import Overlay


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class PoseEstimate:
    """The target B in the camera C."""

    X_CB: Pose
    covariance: Floats | None = None  # (6, 6): a small rotation about C's axes, then B's origin in C
    score: float = 0.0  # how well it explains the frame, as a log-likelihood; compared between hypotheses only
    overlay: Overlay | None = None


class PoseEstimator(Protocol):
    """A plug-in is built as `Class(mesh, camera, **options)`."""

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> Sequence[PoseEstimate]:
        """The poses that the frame supports, best first; none where the target is not to be seen.

        Without a prior, every hypothesis that the frame cannot rule out. With one, the pose near it.
        """
        ...
