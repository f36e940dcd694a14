"""Keeps the surface up with the map: each keyframe is fused once, and all again whenever a finer grid will hold it."""

import numpy as np

from rambo.autonomy.mapping.limits import Limits
from rambo.autonomy.mapping.map import Keyframe
from rambo.autonomy.mapping.mapper import Mapper
from rambo.autonomy.mapping.ranges import RangeImage, range_image_of
from rambo.autonomy.mapping.volume import Volume
from rambo.interface import Reconstruction

_GROWTH, _MARGIN_CELLS = 1.5, 2.5  # in keyframes, between grids; and how much a grid leaves round the last solid


class Solid:
    def __init__(self, mapper: Mapper, nodes: int) -> None:
        """Its grid has about so many nodes."""
        self._mapper, self._nodes = mapper, nodes
        self._ranges: list[RangeImage] = []
        self._volume, self._begun_with = Volume(mapper.limits, nodes), 0
        self.shape: Reconstruction | None = None

    def update(self) -> None:
        """Take in the keyframes that are new. Their depth images are then dropped."""
        map_, fused = self._mapper.map, len(self._ranges)
        is_sure = map_.is_sure()
        for keyframe in map_.keyframes[fused:]:
            seen = np.unique(keyframe.sightings["landmark"])
            p_B = map_.places(seen[is_sure[seen]], keyframe.X_CB)
            self._ranges.append(range_image_of(keyframe, p_B, self._mapper.backdrop_grey))
            keyframe.pyramid.depth = None
        if self.shape and len(self._ranges) >= _GROWTH * self._begun_with:
            self.refine()
        else:
            self._fuse(map_.keyframes[fused:], self._ranges[fused:])

    def refine(self, within: Limits | None = None) -> None:
        """Begin again at the keyframes' latest poses, on a grid that just holds the solid as it was last found."""
        if self.shape:
            points = np.vstack([self.shape.mesh.vertices, self._mapper.map.sure_points()])
            limits = Limits.about(points, _MARGIN_CELLS * self._volume.cell, 0.0) & self._mapper.limits
            self._volume = Volume(within & limits if within else limits, self._nodes)
            self._begun_with = len(self._ranges)
            self._fuse(self._mapper.map.keyframes, self._ranges)

    def _fuse(self, keyframes: list[Keyframe], ranges: list[RangeImage]) -> None:
        for keyframe, each in zip(keyframes, ranges, strict=False):
            self._volume.fuse(each, keyframe.X_CB)
        self.shape = self._volume.surface(self._mapper.map.sure_points()) or self.shape
