"""Bundle adjustment: the keyframes' poses and the landmarks' places that best explain the sightings together.

Each Gauss-Newton step eliminates the landmarks by the Schur complement, and weighs sightings by Cauchy's loss. A
landmark is free to slide along its own curve or surface, and the map as a whole to move, so each step is damped.
"""

from collections.abc import Sequence

import numpy as np

from rambo.autonomy.mapping.map import Map
from rambo.autonomy.pose.correspondences import DEPTH, EDGE
from rambo.geometry import Flags, Floats, Ints
from rambo.geometry.compiled import kernel
from rambo.geometry.mat3 import exp_map, origin_of, product, put_pose, rotate, rotation_of, unrotate
from rambo.geometry.vec3 import add, cross, dot, put, put_row, row, scaled, sub, vec

_CAUCHY_SIGMAS, _OUTLIER_SIGMAS = 2.0, 4.0
_USUAL_PX = 0.3  # a sighting that is vaguer says less of a direction too
_STEP_RADII, _STEP_RAD = 0.1, 0.2  # σ of the damping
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
        self._planes, self._sigmas_px = sightings["plane_C"][self.order], sightings["sigma_px"][self.order]
        self._keyframe = np.repeat(np.arange(len(self._counts)), self._counts)[self.order]
        self._landmarks, self._starts, self._point = np.unique(sightings["landmark"][self.order], True, True)
        self._p_B = map_.landmarks["p_B"][self._landmarks]
        slots = np.full(len(self._counts), -1)
        slots[self._free] = np.arange(len(self._free))
        self._slot = slots[self._keyframe]

    def step(self, blur_px: float) -> None:
        residuals, by_pose, by_point, information = self._weighted(blur_px)
        roots = np.linalg.cholesky(np.linalg.inv(information + np.eye(3) / (_STEP_RADII * self._map.radius) ** 2))
        by_point = np.einsum("ni,nij->nj", by_point, roots[self._point])  # in units that make its Hessian I
        if len(self._free):
            left = residuals - np.vecdot(by_point, self._summed(by_point * residuals[:, None])[self._point])
            bounds = np.append(self._starts, len(residuals))
            hessian, gradient = _reduced(by_pose, by_point, left, self._slot, bounds, len(self._free))
            sigmas = np.tile(np.repeat([_STEP_RAD, _STEP_RAD * self._map.radius], 3), len(self._free))
            steps = -np.linalg.solve(hessian + np.diag(sigmas**-2.0), gradient).reshape(-1, 6)
            self._X_CB[self._free] = _stepped(self._X_CB[self._free], steps)
            residuals += np.vecdot(by_pose, steps[self._slot]) * (self._slot >= 0)
        self._p_B -= np.vecdot(roots, self._summed(by_point * residuals[:, None])[:, None])

    def store(self) -> None:
        map_, landmarks = self._map, self._landmarks
        residuals_px = _linearised(self._X_CB, self._keyframe, self._p_B, self._point, self._planes)[0]
        is_kept = np.ones(sum(self._counts), bool)
        is_kept[self.order] = fits = np.abs(residuals_px) < _OUTLIER_SIGMAS * self._sigmas_px
        for keyframe, X_CB, kept in zip(
            map_.keyframes, self._X_CB, np.split(is_kept, np.cumsum(self._counts)), strict=False
        ):
            keyframe.X_CB, keyframe.sightings = X_CB, keyframe.sightings if kept.all() else keyframe.sightings[kept]
        directions_B, kinds = self._directions(fits), map_.landmarks["kind"][landmarks, None, None]
        along = directions_B[:, :, None] * directions_B[:, None]
        sliding = np.where(kinds == EDGE, along, (kinds == DEPTH) * (np.eye(3) - along))
        prior = (np.eye(3) + sliding / _PINNED_RADII**2) / map_.radius**2
        map_.landmarks["covariance"][landmarks] = np.linalg.inv(self._weighted(0.0)[3] + prior)
        map_.landmarks["p_B"][landmarks], map_.landmarks["direction_B"][landmarks] = self._p_B, directions_B

    def _weighted(self, blur_px: float) -> tuple[Floats, Floats, Floats, Floats]:
        """The residuals and both derivatives, each times its weight's root; and each landmark's information."""
        residuals, by_pose, by_point = _linearised(self._X_CB, self._keyframe, self._p_B, self._point, self._planes)
        roots = (self._sigmas_px**2 + blur_px**2 + (residuals / _CAUCHY_SIGMAS) ** 2) ** -0.5
        by_pose *= roots[:, None]
        by_point *= roots[:, None]
        return residuals * roots, by_pose, by_point, self._summed(by_point[:, :, None] * by_point[:, None])

    def _directions(self, fits: Flags) -> Floats:
        """A surface's normal is the mean of its planes'. A tangent lies in all of its planes: inverse iteration."""
        old, kinds = (self._map.landmarks[name][self._landmarks] for name in ("direction_B", "kind"))
        normals_B = np.einsum("ni,nij->nj", self._planes[:, :3], self._X_CB[self._keyframe, :3, :3])
        normals_B *= (fits * np.minimum(_USUAL_PX / self._sigmas_px, 1) / np.linalg.norm(normals_B, axis=1))[:, None]
        scatter = self._summed(normals_B[:, :, None] * normals_B[:, None]) + _TANGENT_PRIOR * np.eye(3)
        new = np.where(
            kinds[:, None] == EDGE, np.linalg.solve(scatter, old[..., None])[..., 0], self._summed(normals_B) + old
        )
        return np.asarray(new / np.linalg.norm(new, axis=1, keepdims=True))

    def _summed(self, values: Floats) -> Floats:
        """Over each landmark's sightings."""
        return np.asarray(np.add.reduceat(values, self._starts))


@kernel
def _linearised(
    X_CB: Floats, keyframe: Ints, p_B: Floats, point: Ints, planes: Floats
) -> tuple[Floats, Floats, Floats]:
    """Each residual in pixels, and its derivatives by the pose (a turn about C's axes, a shift) and by the point."""
    residuals, by_pose, by_point = np.empty(len(planes)), np.empty((len(planes), 6)), np.empty((len(planes), 3))
    for i in range(len(planes)):
        R = rotation_of(X_CB[keyframe[i]])
        lever = rotate(R, row(p_B, point[i]))
        p_C = add(lever, origin_of(X_CB[keyframe[i]]))
        residuals[i] = (dot(row(planes, i), p_C) + planes[i, 3]) / p_C[2]
        by_shift = scaled(sub(row(planes, i), (0.0, 0.0, residuals[i])), 1 / p_C[2])
        put(by_pose[i], 0, cross(lever, by_shift))
        put(by_pose[i], 3, by_shift)
        put_row(by_point, i, unrotate(R, by_shift))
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
                    tie = ((i == j) - dot(row(by_point, i), row(by_point, j))) * (0.5 if i == j else 1.0)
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
