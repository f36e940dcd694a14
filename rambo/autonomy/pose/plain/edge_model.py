"""How a plain-faced model at some pose compares with a frame."""

from typing import NamedTuple, Protocol

from rambo.autonomy.pose.modalities.edge import match_edges
from rambo.autonomy.pose.modalities.lens import LensModel, count_lenses
from rambo.autonomy.pose.plain.evidence import stray_edges
from rambo.autonomy.pose.view import View, view_of
from rambo.geometry.arrays import Floats, Image
from rambo.geometry.pinhole import Pinhole
from rambo.geometry.wireframe import Wireframe


class FaceEvidence(NamedTuple):
    """What the faces show, apart from their edges."""

    seen_lenses: int
    missing_lenses: int
    stray_px: float  # of edge, inside what should be plain


class EdgeModel(Protocol):
    def matches(self, X_CB: Floats, image: Image, noise: float, spacing: float, search_px: int) -> Floats:
        """A table of `matches`, sought `search_px` to each side."""

    def face_evidence(self, X_CB: Floats, image: Image, noise: float) -> FaceEvidence:
        """At a pose fitted to the latest matches."""


class SimpleEdgeModel:
    """For a few flat faces, each of which can be tried in turn for what it hides."""

    def __init__(self, wireframe: Wireframe, pinhole: Pinhole, lenses: LensModel) -> None:
        self._wireframe, self._pinhole, self._lenses = wireframe, pinhole, lenses
        self._view: View

    def matches(self, X_CB: Floats, image: Image, noise: float, spacing: float, search_px: int) -> Floats:
        self._view = view_of(self._wireframe, self._pinhole, X_CB)
        return match_edges(self._wireframe, self._lenses, self._view, X_CB, image, noise, spacing, search_px)

    def face_evidence(self, X_CB: Floats, image: Image, noise: float) -> FaceEvidence:
        lenses = count_lenses(self._view, X_CB, self._lenses, image, noise)
        return FaceEvidence(*lenses, stray_edges(self._view, image, noise))
