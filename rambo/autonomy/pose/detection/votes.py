"""Detection by pose clustering: each image triangle, matched to each model triangle, votes for a pose."""

import itertools
import math

import numpy as np

from rambo.autonomy.perception.corners import Sketch
from rambo.autonomy.pose.duplicates import SAME_PROPOSAL
from rambo.geometry import Floats, Ints, Pinhole, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import origin_of, put_pose, rotation_of, transform
from rambo.geometry.resection import triangle_pose
from rambo.geometry.vec3 import row
from rambo.geometry.view import NEAR_M, camera_in_body, faces_camera, in_frame, pixel_of, shows_both_edges
from rambo.geometry.wireframe import Wireframe, edge_lengths, is_simple, skeleton_of

_MOST_MODEL_TRIANGLES, _MOST_VOTING_EDGES, _MOST_VOTES = 300, 60, 600
_BLUNTING = 0.5  # halfway back from the sharp edge to the chord is about where a fillet's outline lies
_CELL_PX, _DIRECTIONS, _PROBES = 4, 16, 4
_UNSEEN_SHARE = 0.4  # what an edge counts against a vote where it need not show: out of frame, or between faces
_LEAST_SUPPORT, _EDGES_TO_REJECT = 0.3, 4  # the share of a vote's outline, and of its longest edges, on image edges


class Voter:
    def __init__(self, wireframe: Wireframe, symmetries: list[Pose]) -> None:
        """It casts a single vote for all the triangles that a symmetry makes alike."""
        longest = np.argsort(-edge_lengths(wireframe), kind="stable")
        self.triangles = _distinct_under(_model_triangles(wireframe, longest), wireframe.vertices, symmetries)
        self._wireframe = wireframe._replace(edges=wireframe.edges[longest[:_MOST_VOTING_EDGES]])
        self._symmetries = np.array([X_BB.matrix for X_BB in symmetries])

    def clusters(self, sketch: Sketch, pinhole: Pinhole, pairings: int, most: int) -> Floats:
        """The best vote of each of the strongest clusters. Poses that differ by a symmetry are one cluster.

        The sketch's first triangles are matched with all the model's, up to so many `pairings`.
        """
        orientations = _orientation_map(pinhole, sketch.segments)
        rays = pinhole.rays(sketch.triangles[: pairings // len(self.triangles)])
        X_CB, weights = _cast_votes(self._wireframe, pinhole, self.triangles, rays, orientations)
        order = np.argsort(-weights, kind="stable")[:_MOST_VOTES]
        X_CB, weights, found = X_CB[order], weights[order], list[tuple[float, Floats]]()
        while len(X_CB) and len(found) < 3 * most:
            members = SAME_PROPOSAL.near(X_CB, X_CB[0] @ self._symmetries)
            found.append((float(weights[0] * members.sum() ** 0.25), X_CB[0]))
            X_CB, weights = X_CB[~members], weights[~members]
        return np.array([X for _, X in sorted(found, key=lambda cluster: -cluster[0])[:most]]).reshape(-1, 4, 4)


def voting_edges(wireframe: Wireframe, is_open: bool) -> Wireframe:
    """The straight edges to vote with. One that has a single face is outline whenever that face could show."""
    frame = wireframe if is_simple(wireframe) else skeleton_of(wireframe, _BLUNTING)
    edges, lone, never = frame.edges.copy(), frame.edges[:, 2] == frame.edges[:, 3], len(frame.planes)
    edges[lone, 3] = never
    edges[lone & is_open, 2] = never + 1
    return frame._replace(edges=edges, planes=np.vstack([frame.planes, [0, 0, 0, 1], [0, 0, 0, -1]]))


def _model_triangles(wireframe: Wireframe, longest: Ints) -> Ints:
    """Rows of a corner, the far ends of two of its edges, and those edges' four faces; the largest first."""
    spokes: dict[int, list[tuple[int, ...]]] = {}
    for rank, (a, b, left, right) in enumerate(wireframe.edges[longest].tolist()):
        spokes.setdefault(a, []).append((rank, b, left, right))
        spokes.setdefault(b, []).append((rank, a, left, right))
    ranked = sorted(
        (max(one[0], two[0]), corner, one[1], two[1], *one[2:], *two[2:])
        for corner, edges in spokes.items()
        for one, two in itertools.permutations(edges[:8], 2)
    )
    return np.array([triangle[1:] for triangle in ranked[:_MOST_MODEL_TRIANGLES]], np.int64).reshape(-1, 7)


def _distinct_under(triangles: Ints, vertices: Floats, symmetries: list[Pose]) -> Ints:
    """Those that no symmetry takes to an earlier one."""
    kept = np.ones(len(triangles), bool)
    for X_BB in symmetries[1:]:
        image = np.linalg.norm(X_BB.apply(vertices)[:, None] - vertices, axis=2).argmin(1)
        kept &= ~np.tril((image[triangles[:, :3]][:, None] == triangles[:, :3]).all(2), -1).any(1)
    return triangles[kept]


@kernel
def _orientation_map(pinhole: Pinhole, segments: Floats) -> Ints:
    """A coarse map with one bit for each direction in which an image edge passes near the cell."""
    orientations = np.zeros((pinhole.height // _CELL_PX + 3, pinhole.width // _CELL_PX + 3), np.int64)
    for s in range(len(segments)):
        u0, v0 = segments[s, 0, 0], segments[s, 0, 1]
        du, dv = segments[s, 1, 0] - u0, segments[s, 1, 1] - v0
        bits, steps = 0, 1 + int(math.hypot(du, dv) / _CELL_PX)
        for turn in range(-1, 2):
            bits |= 1 << (_direction(du, dv) + turn) % _DIRECTIONS
        for i in range(steps + 1):
            u, v = u0 + du * i / steps, v0 + dv * i / steps
            for k in range(9 if in_frame(pinhole, u, v) else 0):
                orientations[int(v / _CELL_PX) + k // 3, int(u / _CELL_PX) + k % 3] |= bits
    return orientations


@subroutine
def _direction(du: float, dv: float) -> int:
    """A line's direction as one of _DIRECTIONS nearly equal bins, found without an arctangent."""
    slant = dv / (abs(du) + abs(dv) + 1e-12)
    return int(((slant if du >= 0 else -slant) + 1.0) * (_DIRECTIONS / 2)) % _DIRECTIONS


@kernel
def _cast_votes(
    wireframe: Wireframe, pinhole: Pinhole, triangles: Ints, rays: Floats, orientations: Ints
) -> tuple[Floats, Floats]:
    """The poses that the image gives some support, and how much."""
    X_CB, weights = np.empty((2 * len(rays) * len(triangles), 4, 4)), np.empty(2 * len(rays) * len(triangles))
    count, vertices = 0, wireframe.vertices
    for i in range(len(rays)):
        seen = row(rays[i], 0), row(rays[i], 1), row(rays[i], 2)
        for m in range(2 * len(triangles)):
            model = triangles[m // 2]
            corners = row(vertices, model[0]), row(vertices, model[1]), row(vertices, model[2])
            R_CB, p_CB = triangle_pose(seen, corners, 1.0 - 2.0 * (m % 2))
            put_pose(X_CB[count], R_CB, p_CB)
            if shows_both_edges(wireframe, model[3:], camera_in_body(X_CB[count])):
                weights[count] = _support(wireframe, pinhole, X_CB[count], orientations)
                count += weights[count] > 0.0
    return X_CB[:count], weights[:count]


@subroutine
def _support(wireframe: Wireframe, pinhole: Pinhole, X_CB: Floats, orientations: Ints) -> float:
    """How much of the model lies on image edges. The share counts for more than the length, or size would win."""
    R, p, p_BC = rotation_of(X_CB), origin_of(X_CB), camera_in_body(X_CB)
    visible, supported, outline, outline_supported, tried = 1e-9, 0.0, 1e-9, 0.0, 0
    for e in range(len(wireframe.edges)):
        edge = wireframe.edges[e]
        left, right = faces_camera(wireframe, edge[2], p_BC), faces_camera(wireframe, edge[3], p_BC)
        if not (left or right):
            continue
        a, b = transform(R, p, row(wireframe.vertices, edge[0])), transform(R, p, row(wireframe.vertices, edge[1]))
        if not min(a[2], b[2]) > NEAR_M:
            return 0.0
        (u0, v0), (u1, v1) = pixel_of(pinhole, a), pixel_of(pinhole, b)
        piece, bit = math.sqrt((u1 - u0) ** 2 + (v1 - v0) ** 2) / _PROBES, _direction(u1 - u0, v1 - v0)
        for i in range(_PROBES):
            u, v = u0 + (u1 - u0) * (i + 0.5) / _PROBES, v0 + (v1 - v0) * (i + 0.5) / _PROBES
            inside = in_frame(pinhole, u, v)
            hit = piece * (orientations[int(v / _CELL_PX) + 1, int(u / _CELL_PX) + 1] >> bit & 1) if inside else 0.0
            expected = piece if inside else _UNSEEN_SHARE * piece
            supported += hit
            if left != right:
                visible, outline, outline_supported = visible + expected, outline + expected, outline_supported + hit
            else:
                visible += max(hit, _UNSEEN_SHARE * expected)
        tried += left != right
        if tried >= _EDGES_TO_REJECT and outline_supported < _LEAST_SUPPORT * outline:
            return 0.0
    share = outline_supported / outline
    return math.sqrt(supported) * share * (supported / visible) if share > _LEAST_SUPPORT else 0.0
