"""Calibration from the target itself: a free body moves smoothly, so what moves with the arm is the robot's own error.

The unknowns are each joint's placing, the camera's mount and the focal length. They are fitted by Gauss-Newton steps,
with a prior, to the part of the measured poses that no free motion explains. The mesh's middle of a free body is at
p + v t + R g, which is linear in p, v and g; and the entries of its attitude R are near to polynomials in time.

A body that is pulled or struck could pass for such an error. A steady pull is therefore allowed for until an error is
found, and the search ends once a wide turn of the camera has shown none.
"""

import itertools
import math
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rambo.geometry import Floats, Polyhedron, Pose
from rambo.geometry.displacement import covariance_at, displaced
from rambo.geometry.screw import rotation_vectors
from rambo.interface import Arm, Briefing, PoseEstimate
from rambo.kinematics.forward import link_poses

# σ of the prior, for a shift and a turn: about what an arm has that was built to its drawing and never measured.
_JOINT, _MOUNT, _FOCAL = (0.0015, math.radians(0.4)), (0.003, math.radians(1.5)), 0.015
_SPACING_S, _MOVED_RAD, _STILL_SPACING_S = 0.06, 0.03, 0.5  # between views, unless no joint has moved by that angle
_MOST_VIEWS, _FEWEST_VIEWS, _FEWEST_OF_TRACK = 200, 7, 5
_GROWTH, _LEAST_NEW = 0.15, 2  # it is fitted again after that share more views, and at least so many
_NOTICED_M, _EXPLAINED = 0.001, 2.5  # a misfit or an error of aim that matters, and how many times a fit must cut it
_SUSPECT_M, _EARLY_VIEWS = 3e-4, 40  # a misfit that calls for a closer look, and for a fit while views are so few
_STEPS, _LEAST_M, _LEAST_RAD = 3, 1.5e-4, math.radians(0.05)
_DEPTH_WEIGHT, _OUTLIER_SIGMAS = 0.4, 3.0  # a camera measures depth less well than direction
_CENTRE_RADII = 0.07  # σ of g, narrowed since the views' errors are not independent
_GOOD_RAD, _GOOD_M = math.radians(0.2), 2e-4
_PULL_M_S2, _PROVING_RAD, _PROVING_VIEWS = 0.01, 0.6, 10  # σ of a pull; and the turn, seen so often, that is a proof
_SHARED_VIEWS = 4.0  # so many in a row have much the same error
_RAD_PER_DEGREE = 0.5  # the polynomials gain a degree for each such angle that the target turns through


class View(NamedTuple):
    t_s: float
    track: int  # which one it belongs to: two tracks' poses may differ by a symmetry
    q: Floats
    X_WD: Floats  # the deck
    found: PoseEstimate
    rectified_share: float = 0.0  # of the focal length, that its frame was already corrected for


class Correction(NamedTuple):
    arm: Arm  # with its joints and its camera where they seem to be
    focal_share: float = 0.0  # by which the focal length is longer than briefed
    aim_m: float = 0.0  # how far that moves the beam, as the camera sees it at the least range
    aim_sigma_m: float = 0.0
    scatter: tuple[float, float] = (0.0, 0.0)  # σ of what is left in the poses, in radians and metres

    def camera_pose(self, q: Floats, depth_m: float, rectified_share: float = 0.0) -> Floats:
        """X_DC. A wrong focal length changes a body's depth by that share, as if the camera stood elsewhere."""
        X_DC = link_poses(self.arm, q)[-1].dot(self.arm.X_FC)
        X_DC[:3, 3] += (self.focal_share - rectified_share) * depth_m * X_DC[:3, 2]
        return np.asarray(X_DC)


class SelfCalibration:
    def __init__(self, briefing: Briefing) -> None:
        X_FC, self._mesh, self._range_m = briefing.cameras[0].X_FC, briefing.mesh, briefing.task.range_m[0]
        self._drawn = briefing.arm._replace(X_FC=X_FC.matrix.copy()) if X_FC else briefing.arm
        self._sigmas = np.append(np.repeat([_JOINT] * len(briefing.arm.axes) + [_MOUNT], 3), _FOCAL)
        self._views, self._new = deque[View](maxlen=_MOST_VIEWS), 0
        self.correction = self._none = Correction(self._drawn)
        self.misfit_m = 0.0  # the usual distance of a measured position from a free motion, with no correction
        self.is_suspect = False  # whether that is more than is excused
        self.is_sound = False  # whether the robot is proven to need no correction
        self.holds_camera = False  # whether the mount and the focal length are to stay as they are
        self._errors = np.zeros(len(self._sigmas))  # of the latest fit, in σ of the prior

    @property
    def is_needed(self) -> bool:
        return self.correction is not self._none

    def add(self, view: View) -> None:
        """Once a correction rests on as many views as are kept, it stands."""
        if self.is_sound:
            return
        if self._views:
            gap_s, is_young = view.t_s - self._views[-1].t_s, len(self._views) < _FEWEST_VIEWS
            if gap_s < _SPACING_S or (self.is_needed and len(self._views) == _MOST_VIEWS):
                return
            if gap_s < _STILL_SPACING_S and not is_young and math.dist(view.q, self._views[-1].q) < _MOVED_RAD:
                return
        self._views.append(view._replace(found=PoseEstimate(X_CB=view.found.X_CB, covariance=view.found.covariance)))
        self._new += 1

    def update(self, excused_m: float, at_once: bool = False) -> bool:
        """Fit again, if enough is new; True where that changes the correction. A misfit may have another excuse."""
        if self._new < (1 if at_once else max(_LEAST_NEW, _GROWTH * len(self._views))):
            return False
        tracks = [[*views] for _, views in itertools.groupby(self._views, lambda view: view.track)]
        tracks = [views for views in tracks if len(views) >= _FEWEST_OF_TRACK]
        if sum(map(len, tracks)) < _FEWEST_VIEWS:
            return False
        before, self._new = self.correction, 0
        problem = _Problem(tracks, self._mesh, may_be_pulled=not self.is_needed)
        self.correction = self._fitted(problem, 0.0 if self.is_needed else excused_m)
        self.is_sound = self.misfit_m < _LEAST_M and not self.is_needed and any(map(self._turns_widely, tracks))
        return self.correction is not before

    def poses_of(self, track: int) -> list[tuple[float, Pose, PoseEstimate]]:
        """That track's views: each one's time, X_WC as corrected, and estimate."""

        def X_WC(view: View) -> Pose:
            depth_m = view.found.X_CB.apply(self._mesh.centre)[2]
            return Pose(view.X_WD @ self.correction.camera_pose(view.q, depth_m, view.rectified_share))

        return [(view.t_s, X_WC(view), view.found) for view in self._views if view.track == track]

    def _turns_widely(self, views: Sequence[View]) -> bool:
        first, *others = (Pose(link_poses(self._drawn, view.q)[-1]) for view in views)
        return len(views) >= _PROVING_VIEWS and np.quantile([*map(first.angle_to, others)], 0.7) > _PROVING_RAD

    def _fitted(self, problem: "_Problem", excused_m: float) -> Correction:
        errors, held = self._errors.copy(), slice(-7 if self.holds_camera else len(self._sigmas), None)
        errors[: held.start] = 0.0
        self.misfit_m = problem.misfit_m(self._none)
        self.is_suspect = self.misfit_m > max(excused_m, _SUSPECT_M)
        is_worth_fitting = self.misfit_m > _NOTICED_M or len(self._views) < _EARLY_VIEWS
        if not (self.holds_camera or (self.is_suspect and is_worth_fitting)):
            return self._none
        for _ in range(_STEPS):
            jacobian, residuals, scatter = problem.linearised(self._corrected(errors))
            jacobian *= self._sigmas
            jacobian[:, held] = 0.0
            covariance = np.linalg.inv(jacobian.T @ jacobian + np.eye(len(errors)))
            errors[: held.start] -= (covariance @ (jacobian.T @ residuals + errors))[: held.start]
        self._errors = errors
        if self.holds_camera:
            return self.correction._replace(arm=self._corrected(errors).arm, scatter=scatter)
        correction, aims = self._corrected(errors), self._aim_effects() * self._sigmas[-7:]
        aim_m, aim_sigma_m = math.hypot(*aims @ errors[-7:]), math.sqrt(np.trace(aims @ covariance[-7:, -7:] @ aims.T))
        matters = self.misfit_m > _NOTICED_M or aim_m > max(_NOTICED_M, aim_sigma_m)
        if not (matters and problem.misfit_m(correction) * _EXPLAINED < self.misfit_m):
            return self._none
        return correction._replace(aim_m=aim_m, aim_sigma_m=aim_sigma_m, scatter=scatter)

    def _corrected(self, errors: Floats) -> Correction:
        *parts, focal_share = errors * self._sigmas
        shifts, turns = np.reshape(parts, (-1, 2, 3)).swapaxes(0, 1)
        *origins, X_FC = map(displaced, [*self._drawn.origins, self._drawn.X_FC], shifts, turns)
        return Correction(
            self._drawn._replace(origins=np.array(origins), X_FC=X_FC),
            float(focal_share + self._views[-1].rectified_share),
        )

    def _aim_effects(self) -> Floats:
        """(2, 7): how the mount and the focal length move a lens that is seen on the beam, across the beam."""
        X_CL = np.linalg.solve(self._drawn.X_FC, self._drawn.X_FL)
        p_C = X_CL[:3, 3] + self._range_m * X_CL[:3, 2]
        return np.asarray(X_CL[:3, :2].T @ np.column_stack([np.eye(3), np.cross(np.eye(3), p_C).T, [0, 0, p_C[2]]]))


class _Problem:
    """The views of some tracks, as arrays."""

    def __init__(self, tracks: Sequence[Sequence[View]], mesh: Polyhedron, may_be_pulled: bool) -> None:
        views = [view for track in tracks for view in track]
        columns = zip(*((view.t_s, view.q, view.X_WD, view.found.X_CB.matrix) for view in views), strict=True)
        self._t_s, self._q, self._X_WD, X_CB = map(np.array, columns)
        self._rectified_shares = np.array([view.rectified_share for view in views])
        self._degree = 2 if may_be_pulled else 1
        terms = [math.inf, math.inf, _PULL_M_S2 / 2][: self._degree + 1]
        self._prior = np.diag(_LEAST_M / np.repeat([*terms, _CENTRE_RADII * mesh.radius], 3))  # of those, and of g
        self._R_CB, self._p_C = X_CB[:, :3, :3], X_CB[:, :3, :3] @ mesh.centre + X_CB[:, :3, 3]
        ends = np.cumsum([0, *map(len, tracks)])
        self._tracks = list(itertools.starmap(slice, itertools.pairwise(ends)))
        self._worth = np.array([_worth(view.found, mesh.centre) for view in views]).T
        self._trust = self._worth.copy()  # less, for an outlier

    def misfit_m(self, correction: Correction) -> float:
        _, X_WC, R_WB, p_W = self._placed(correction)
        shifts = self._unexplained_shifts(X_WC, R_WB, p_W[..., None])[..., 0]
        return float(np.quantile(self._worth[1] * np.linalg.norm(shifts, axis=1), 0.75))

    def linearised(self, correction: Correction) -> tuple[Floats, Floats, tuple[float, float]]:
        """The Jacobian and the residuals, in units of their own scatter; and that scatter."""
        X_W_links, X_WC, R_WB, p_W = self._placed(correction)
        frames = np.concatenate([X_W_links[:, :-1] @ correction.arm.origins, X_WC[:, None]], 1)
        axes, levers = frames[..., :3, :3].mT, (p_W[:, None] - frames[..., :3, 3])[:, :, None]
        shifts = np.concatenate([axes, np.cross(axes, levers)], 2).reshape(len(p_W), -1, 3)
        turns = np.concatenate([0 * axes, axes], 2).reshape(len(p_W), -1, 3)
        by_focal = self._p_C[:, None, 2:] * X_WC[:, None, :3, 2]
        # Columns are the effect of each unknown, and last the measurement itself.
        positions = np.concatenate([shifts, by_focal, p_W[:, None]], 1).mT
        turned = np.cross(turns[:, :, None], R_WB.mT[:, None]).reshape(len(p_W), -1, 9)
        attitudes = np.concatenate([turned, 0 * turned[:, :1], R_WB.mT.reshape(-1, 1, 9)], 1).mT / math.sqrt(2)
        parts = self._unexplained_turns(R_WB, attitudes), self._unexplained_shifts(X_WC, R_WB, positions)
        rows, scatter = [], []
        for part, worth, trust, least in zip(parts, self._worth, self._trust, (_LEAST_RAD, _LEAST_M), strict=True):
            sizes = worth * np.linalg.norm(part[..., -1], axis=1) / math.sqrt(3)
            scatter.append(sigma := max(float(np.quantile(sizes, 0.75)), least))
            weighed = part * trust[:, None, None] / (sigma * math.sqrt(_SHARED_VIEWS))
            rows.append(weighed.reshape(-1, part.shape[2]))
            trust[:] = worth / np.hypot(1, sizes / (_OUTLIER_SIGMAS * sigma)) ** 2
        system = np.vstack(rows)
        return system[:, :-1], system[:, -1], (scatter[0], scatter[1])

    def _placed(self, correction: Correction) -> tuple[Floats, Floats, Floats, Floats]:
        """For each view: the links, the camera, and the target's attitude and middle."""
        X_W_links = self._X_WD[:, None] @ np.array([link_poses(correction.arm, q) for q in self._q])
        X_WC, p_C = X_W_links[:, -1] @ correction.arm.X_FC, self._p_C.copy()
        p_C[:, 2] *= 1 + correction.focal_share - self._rectified_shares
        R_WC = X_WC[:, :3, :3]
        return X_W_links, X_WC, R_WC @ self._R_CB, np.vecdot(R_WC, p_C[:, None]) + X_WC[:, :3, 3]

    def _unexplained_shifts(self, X_WC: Floats, R_WB: Floats, columns: Floats) -> Floats:
        """What is left of columns (N, 3, k) after each track's best p + v t + R g, along the camera's axes."""
        weights, still = X_WC[:, :3, :3].mT * [[1], [1], [_DEPTH_WEIGHT]], np.broadcast_to(np.eye(3), R_WB.shape)
        powers = [still * self._t_s[:, None, None] ** power for power in range(self._degree + 1)]
        basis, columns = weights @ np.concatenate([*powers, R_WB], 2), weights @ columns
        return np.concatenate([_left(basis[k], columns[k], self._trust[1, k], self._prior) for k in self._tracks])

    def _unexplained_turns(self, R_WB: Floats, columns: Floats) -> Floats:
        """What is left of columns (N, 9, k) after each track's best polynomials."""
        parts = []
        for some in self._tracks:
            t_s, R = self._t_s[some], R_WB[some]
            spin = np.median(np.linalg.norm(rotation_vectors(R[1:] @ R[:-1].mT), axis=1) / np.diff(t_s))
            degree = min(3 + int(spin * np.ptp(t_s) / _RAD_PER_DEGREE), len(t_s))
            basis = np.polynomial.legendre.legvander(2 * (t_s - t_s[0]) / np.ptp(t_s) - 1, degree)
            parts.append(_left(basis[:, None], columns[some].reshape(len(t_s), 1, -1), self._trust[0, some], basis[:0]))
        return np.concatenate(parts).reshape(columns.shape)


def _worth(found: PoseEstimate, centre_B: Floats) -> tuple[float, float]:
    """The weights of a pose's attitude and position: 1, unless it states larger errors than a good one has."""
    if found.covariance is None:
        return 1.0, 1.0
    variances = covariance_at(found.X_CB.R @ centre_B, found.covariance).diagonal()
    turn, shift = math.sqrt(variances[:3].sum()), math.sqrt(variances[3:] @ [1, 1, _DEPTH_WEIGHT**2])
    return _GOOD_RAD / max(turn, _GOOD_RAD), _GOOD_M / max(shift, _GOOD_M)


def _left(basis: Floats, columns: Floats, weights: Floats, prior: Floats) -> Floats:
    """The residuals of columns (N, r, k) from their least-squares fit by a basis (N, r, m), with a prior's rows."""
    A, b = ((each * weights[:, None, None]).reshape(-1, each.shape[2]) for each in (basis, columns))
    return np.asarray(columns - basis @ (np.linalg.pinv(np.vstack([A, prior]), 1e-8)[:, : len(A)] @ b))
