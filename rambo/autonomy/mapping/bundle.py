"""Bundle adjustment: the keyframes' poses and the landmarks' places that best explain the sightings together.

Each Gauss-Newton step eliminates the landmarks by the Schur complement, and weighs sightings by Cauchy's loss. A
landmark is free to slide along its own curve or surface, and the map as a whole to move, so each step is damped.
"""

import math
from collections.abc import Sequence

import numpy as np

from rambo.autonomy.mapping.map import Map, Records, slide_of
from rambo.autonomy.pose.correspondences import DEPTH, EDGE
from rambo.geometry import Flags, Floats, Ints
from rambo.geometry.compiled import kernel
from rambo.geometry.mat3 import exp_map, origin_of, product, put_pose, rotate, rotation_of, unrotate
from rambo.geometry.vec3 import add, along, cross, dot, put, put_row, row, scaled, sub, vec

_CAUCHY_SIGMAS, _OUTLIER_SIGMAS = 2.0, 4.0
_USUAL_PX = 0.3  # a sighting that is vaguer says less of a direction too
_STEP_RADII, _STEP_RAD = 0.1, 0.2  # σ of the damping
_TIE_RAD, _TIE_RAD_PER_PX = math.radians(0.2), math.radians(2)
_CURVE_RADII, _PLACE = 0.2, np.diag([1.0, 1, 1, 0])  # σ of the radius over which an outline slides
_PINNED_RADII, _TANGENT_PRIOR = 1e-3, 0.005  # the second is how much a tangent's last value counts, in sightings


def adjust(map_: Map, free: Sequence[int], landmarks: Ints, blurs_px: Sequence[float]) -> None:
    """Move those keyframes and landmarks, by one step for each blur, and drop the sightings that then stray.

    A blur is added to every σ, so that a loop which does not yet close pulls the map together.
    """
    problem = _Problem(map_, free, landmarks)
    if not len(problem.order):
        return
    for blur_px in blurs_px:
        problem.step(blur_px)
    problem.store()


class _Problem:
    """The sightings of some landmarks, sorted by landmark and then by keyframe."""

    def __init__(self, map_: Map, free: Sequence[int], landmarks: Ints) -> None:
        self._map, self._free, self._X_CB = map_, np.array(sorted(free), np.int64), map_.poses()
        self._counts = [len(keyframe.sightings) for keyframe in map_.keyframes]
        sightings = np.concatenate([keyframe.sightings for keyframe in map_.keyframes])
        is_chosen = np.zeros(len(map_.landmarks), bool)
        is_chosen[landmarks] = True
        chosen = np.flatnonzero(is_chosen[sightings["landmark"]])
        self.order = chosen[sightings["landmark"][chosen].argsort(kind="stable")]
        self._sightings = sightings[self.order]
        self._keyframe = np.repeat(np.arange(len(self._counts)), self._counts)[self.order]
        self._numbers, self._starts, self._point = np.unique(self._sightings["landmark"], True, True)
        self._landmarks = map_.landmarks[self._numbers]
        slots = np.full(len(self._counts), -1)
        slots[self._free] = np.arange(len(self._free))
        self._slot = slots[self._keyframe]

    def step(self, blur_px: float) -> None:
        residuals, by_pose, by_point, information = self._weighted(blur_px)
        radius, landmarks = self._map.radius, self._landmarks
        roots = np.linalg.cholesky(np.linalg.inv(information + _PLACE / (_STEP_RADII * radius) ** 2))
        by_point = np.einsum("ni,nij->nj", by_point, roots[self._point])  # in units that make its Hessian I
        pulls = self._summed(by_point * residuals[:, None])
        pulls += roots[:, 3] * landmarks["radius"][:, None] / (_CURVE_RADII * radius) ** 2
        if len(self._free):
            left, bounds = residuals - np.vecdot(by_point, pulls[self._point]), np.append(self._starts, len(residuals))
            hessian, gradient = _reduced(by_pose, by_point, left, self._slot, bounds, len(self._free))
            steps = np.asarray(-np.linalg.solve(hessian + self._damping(blur_px), gradient), float).reshape(-1, 6)
            self._X_CB[self._free] = _stepped(self._X_CB[self._free], steps)
            pulls += self._summed(by_point * (np.vecdot(by_pose, steps[self._slot]) * (self._slot >= 0))[:, None])
        moves = np.vecdot(roots, pulls[:, None])
        landmarks["p_B"] -= moves[:, :3]
        landmarks["radius"] -= moves[:, 3]

    def store(self) -> None:
        map_, landmarks = self._map, self._landmarks
        residuals_px = _linearised(self._X_CB, self._keyframe, landmarks, self._point, self._sightings)[0]
        is_kept = np.ones(sum(self._counts), bool)
        is_kept[self.order] = fits = np.abs(residuals_px) < _OUTLIER_SIGMAS * self._sightings["sigma_px"]
        kept_by_keyframe = np.split(is_kept, np.cumsum(self._counts)[:-1])
        for keyframe, X_CB, kept in zip(map_.keyframes, self._X_CB, kept_by_keyframe, strict=True):
            keyframe.X_CB, keyframe.sightings = X_CB, keyframe.sightings if kept.all() else keyframe.sightings[kept]
        information, directions_B = self._weighted(0.0)[3], self._directions(fits)
        kinds = landmarks["kind"][:, None, None]
        onto = directions_B[:, :, None] * directions_B[:, None]
        sliding = np.where(kinds == EDGE, onto, (kinds == DEPTH) * (np.eye(3) - onto))
        information[:, :3, :3] += (np.eye(3) + sliding / _PINNED_RADII**2) / map_.radius**2
        landmarks["covariance"], landmarks["direction_B"] = np.linalg.inv(information), directions_B
        map_.landmarks[self._numbers] = landmarks

    def _damping(self, blur_px: float) -> Floats:
        """Of the free poses' steps: a little for each, and more for the difference from the one before, as seen in B.

        Keyframes that share few landmarks with the rest could otherwise swing freely from where the filter put them.
        """
        changes = np.diff(np.eye(len(self._X_CB)), axis=0)[:, self._free]
        ties = changes.T @ changes / (_TIE_RAD + _TIE_RAD_PER_PX * blur_px) ** 2
        ties += np.eye(len(self._free)) / _STEP_RAD**2
        R_CB = self._X_CB[self._free, :3, :3].reshape(-1, 3)
        turns = (R_CB @ R_CB.T).reshape(len(ties), 3, len(ties), 3) * ties[:, None, :, None]
        damping = np.zeros((len(ties), 6, len(ties), 6))
        damping[:, :3, :, :3], damping[:, 3:, :, 3:] = turns, turns / self._map.radius**2
        return damping.reshape(6 * len(ties), -1)

    def _weighted(self, blur_px: float) -> tuple[Floats, Floats, Floats, Floats]:
        """The residuals and both derivatives, each times its weight's root; and each landmark's information."""
        residuals, by_pose, by_point = _linearised(
            self._X_CB, self._keyframe, self._landmarks, self._point, self._sightings
        )
        roots = (self._sightings["sigma_px"] ** 2 + blur_px**2 + (residuals / _CAUCHY_SIGMAS) ** 2) ** -0.5
        by_pose *= roots[:, None]
        by_point *= roots[:, None]
        information = _summed_squares(by_point, self._point)
        information += (np.eye(4) - _PLACE) / (_CURVE_RADII * self._map.radius) ** 2
        return residuals * roots, by_pose, by_point, information

    def _directions(self, fits: Flags) -> Floats:
        """A surface's normal is the mean of its planes'. A tangent lies in all of its planes: inverse iteration."""
        old, kinds = self._landmarks["direction_B"], self._landmarks["kind"][:, None]
        planes = self._sightings["plane_C"]
        normals_B = np.einsum("ni,nij->nj", planes[:, :3], self._X_CB[self._keyframe, :3, :3])
        weights = fits * np.minimum(_USUAL_PX / self._sightings["sigma_px"], 1)
        normals_B *= (weights / np.sqrt(np.vecdot(normals_B, normals_B)))[:, None]
        scatter = _summed_squares(normals_B, self._point) + _TANGENT_PRIOR * np.eye(3)
        new = np.where(kinds == EDGE, np.linalg.solve(scatter, old[..., None])[..., 0], self._summed(normals_B) + old)
        return np.asarray(new / np.linalg.norm(new, axis=1, keepdims=True))

    def _summed(self, values: Floats) -> Floats:
        """Over each landmark's sightings."""
        return np.asarray(np.add.reduceat(values, self._starts))


@kernel
def _summed_squares(vectors: Floats, groups: Ints) -> Floats:
    """Σ v vᵀ for each group, of which the last vector is in the last."""
    sums = np.zeros((groups[-1] + 1, vectors.shape[1], vectors.shape[1]))
    for i, m, n in np.ndindex(len(vectors), vectors.shape[1], vectors.shape[1]):
        sums[groups[i], m, n] += vectors[i, m] * vectors[i, n]
    return sums


@kernel
def _linearised(
    X_CB: Floats, keyframe: Ints, landmarks: Records, point: Ints, sightings: Records
) -> tuple[Floats, Floats, Floats]:
    """Each residual in pixels, and its derivatives: by a turn about C's axes and a shift; and by place and radius."""
    residuals, by_pose, by_point = np.empty(len(point)), np.empty((len(point), 6)), np.empty((len(point), 4))
    for i in range(len(point)):
        R, p = rotation_of(X_CB[keyframe[i]]), origin_of(X_CB[keyframe[i]])
        landmark, plane = landmarks[point[i]], sightings[i].plane_C
        slide = slide_of(landmark, unrotate(R, sub((sightings[i].baseline, 0.0, 0.0), p)))
        lever = rotate(R, along(vec(landmark.p_B, 0), slide, landmark.radius))
        p_C = add(lever, p)
        residuals[i] = (dot(vec(plane, 0), p_C) + plane[3]) / p_C[2]
        by_shift = scaled(sub(vec(plane, 0), (0.0, 0.0, residuals[i])), 1 / p_C[2])
        put(by_pose[i], 0, cross(lever, by_shift))
        put(by_pose[i], 3, by_shift)
        put_row(by_point, i, unrotate(R, by_shift))
        by_point[i, 3] = dot(unrotate(R, by_shift), slide)
    return residuals, by_pose, by_point


@kernel
def _reduced(
    by_pose: Floats, by_point: Floats, residuals: Floats, slot: Ints, bounds: Ints, count: int
) -> tuple[Floats, Floats]:
    """The normal equations of the poses alone. Two sightings of one landmark are tied by their `by_point`s' product."""
    blocks, gradient = np.zeros((count, count, 36)), np.zeros(6 * count)
    for landmark in range(len(bounds) - 1):
        for i in range(bounds[landmark], bounds[landmark + 1]):
            if slot[i] < 0:
                continue
            for m in range(6):
                gradient[6 * slot[i] + m] += by_pose[i, m] * residuals[i]
            for j in range(bounds[landmark], i + 1):
                if slot[j] >= 0:
                    tie = -dot(row(by_point, i), row(by_point, j)) - by_point[i, 3] * by_point[j, 3]
                    tie = (1 + tie) / 2 if i == j else tie
                    one, other, block = by_pose[i], by_pose[j], blocks[slot[i], slot[j]]
                    for m in range(36):
                        block[m] += tie * one[m // 6] * other[m % 6]
    hessian = np.empty((6 * count, 6 * count))
    for m, n in np.ndindex(hessian.shape):
        hessian[m, n] = blocks[m // 6, n // 6, m % 6 * 6 + n % 6] + blocks[n // 6, m // 6, n % 6 * 6 + m % 6]
    return hessian, gradient


@kernel
def _stepped(X_CB: Floats, steps: Floats) -> Floats:
    moved = np.empty(X_CB.shape)
    for k in range(len(X_CB)):
        R = product(exp_map(vec(steps[k], 0)), rotation_of(X_CB[k]))
        put_pose(moved[k], R, add(origin_of(X_CB[k]), vec(steps[k], 3)))
    return moved
