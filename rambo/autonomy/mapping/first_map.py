"""The first map from a depth image or a stereo pair, which need only one frame."""

import numpy as np

from rambo.autonomy.mapping.limits import Limits
from rambo.autonomy.mapping.map import Keyframe, Map
from rambo.autonomy.mapping.mapper import Mapper
from rambo.autonomy.mapping.seeds import edge_seeds, surface_seeds
from rambo.autonomy.perception.picture import Pyramid
from rambo.geometry import Floats, Pose
from rambo.geometry.faces import components

_SPACING_PX, _LINK_SHARE, _FEWEST_POINTS, _FARTHEST_M = 8.0, 0.15, 25, 100.0  # points so near, in bounds, are one thing


def points_in(pyramid: Pyramid, region: Limits | None = None) -> Floats:
    """p_C (N, 3), of whatever is in that region of the camera's frame."""
    limits, none = Limits.about(np.zeros((1, 3)), _FARTHEST_M), np.empty((0, 2))
    limits = limits & region if region else limits
    if pyramid.depth:
        return surface_seeds(pyramid.depth, limits, none, _SPACING_PX).p_C
    return edge_seeds(Keyframe(0.0, pyramid, np.eye(4)), [], limits, none, _SPACING_PX).p_C


def first_map(t_s: float, pyramid: Pyramid, size_bound_m: float, region: Limits | None = None) -> Mapper | None:
    """Of the largest thing in the region that is within the bound. B has the camera's axes."""
    if not len(p_C := _largest_cluster(points_in(pyramid, region), size_bound_m)):
        return None
    X_CB = Pose.of(np.eye(3), (p_C.min(0) + p_C.max(0)) / 2)
    p_B = p_C - X_CB.p
    limits, radius = Limits.within(p_B, size_bound_m), float(np.linalg.norm(p_B, axis=1).max())
    mapper = Mapper(Map(radius), limits & region.transformed(X_CB.inverse().matrix) if region else limits, pyramid[0])
    mapper.reach = Limits.about(p_B, radius / 2) & mapper.limits
    mapper.add(t_s, pyramid, X_CB.matrix.copy())
    return mapper if len(mapper.map.seen_by([0])) >= _FEWEST_POINTS else None


def _largest_cluster(points: Floats, size_bound_m: float) -> Floats:
    from scipy.spatial import KDTree  # which is slow to import

    pairs = KDTree(points).query_pairs(_LINK_SHARE * size_bound_m, output_type="ndarray")
    labels = components(len(points), pairs[:, 0], pairs[:, 1])
    counts = np.bincount(labels)
    clusters = (points[labels == k] for k in np.argsort(-counts, kind="stable") if counts[k] >= _FEWEST_POINTS)
    return next((cluster for cluster in clusters if np.ptp(cluster, axis=0).max() < size_bound_m), points[:0])
