"""The default pose estimator: votes to acquire the target, and its edges to follow it."""

from collections.abc import Sequence

from rambo.autonomy.perception.corners import Sketcher, sketch_of
from rambo.autonomy.pose.plain.estimator import PlainEstimator
from rambo.autonomy.settings import PoseSettings
from rambo.interface import Diode, Frame, Pinhole, Polyhedron, PoseEstimate, PoseEstimator


class VisionEstimator:
    """Needs only a mesh and a camera, and then assumes nothing of how the target looks.

    A lens radius comes only from a run's briefing, whose target has plain faces. There that is relied on, which
    is many times faster and more precise, and lenses tell look-alike poses apart.
    """

    def __init__(
        self,
        mesh: Polyhedron,
        pinhole: Pinhole,
        settings: PoseSettings,
        diodes: Sequence[Diode] = (),
        lens_radius_m: float = 0.0,
        sketcher: Sketcher = sketch_of,
    ) -> None:
        self._inner: PoseEstimator
        if lens_radius_m > 0:
            self._inner = PlainEstimator(mesh, pinhole, settings, diodes, lens_radius_m, sketcher)
        else:
            # Imported here, so that a run loads none of its kernels.
            from rambo.autonomy.pose.natural.estimator import NaturalEstimator

            self._inner = NaturalEstimator(mesh, pinhole, float(settings.edge_spacing_px))

    def estimate(self, frame: Frame, prior: PoseEstimate | None) -> Sequence[PoseEstimate]:
        return self._inner.estimate(frame, prior)
