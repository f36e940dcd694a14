"""A linear first estimate, which needs no guess, and then one least-squares fit of all that the data can separate.

Zhang's method gives the camera matrix, and a linear hand-eye solution (AX = ZB) gives the camera's mount and the
boards. Robust least squares then refines the intrinsics, four distortion coefficients, and six parameters for each
board, mount and joint.
"""

import math
from dataclasses import replace

import cv2
import numpy as np

from rambo.autonomy.calibration.model import BoardViews, CalibrationModel
from rambo.geometry import Flags, Floats, Pose
from rambo.geometry.board import GRID
from rambo.geometry.optics import Optics
from rambo.kinematics.forward import link_poses

# A parameter is held if, at this noise, the data would fix it no better than this: in m, rad, or for distortion.
_NOISE_PX, _USELESS = 0.1, {"shift": 0.01, "turn": math.radians(2), "zero": math.radians(2), "k": 1.0, "p": 1.0}
_USELESS_PX, _NAMED_SHARE = 50.0, 0.05
_FIRST_SPOT_WEIGHT = 1e-3  # the laser starts as drawn, and must not drag the rest with it
_LEAST_VARIANCE_RATIO = 100.0  # the pixels' variance over the encoders', in px²/rad²; less is lost in rounding
_MOST_STEPS, _SETTLED_PX, _LEAST_SPREAD_PX, _OUTLIER_SPREADS = 30, 0.005, 0.01, 4.0


def first_estimate(drawn: CalibrationModel, seen: BoardViews) -> CalibrationModel:
    homographies = np.array([_homography(drawn, points_px[:-1]) for points_px in seen.points_px])
    K, pinhole = intrinsics_from(homographies), drawn.optics.pinhole
    relative = np.array([K[0, 0], K[1, 1], K[0, 2], K[1, 2]])  # to the drawn camera's
    fx, fy, cx, cy = (relative * (pinhole[2:4] * 2) + (0, 0, *pinhole[4:])).tolist()
    X_CK = np.array([_pose_from(homography) for homography in np.linalg.solve(K, homographies)])
    X_WF = np.array([link_poses(drawn.arm, q)[-1] for q in seen.q])
    X_FC, X_WK = robot_world_hand_eye(X_WF, X_CK, np.eye(len(drawn.X_WK))[seen.stations])
    optics = Optics(pinhole._replace(fx=fx, fy=fy, cx=cx, cy=cy), drawn.optics.distortion)
    return replace(drawn, arm=drawn.arm._replace(X_FC=X_FC), optics=optics, X_WK=X_WK)


def intrinsics_from(homographies: Floats) -> Floats:
    """The camera matrix K, with no skew, by Zhang's method: in each picture the board's axes are square and equal."""

    def products(a: Floats, b: Floats) -> Floats:
        """aᵀ K⁻ᵀ K⁻¹ b, as coefficients of that matrix's five different entries."""
        mixed = a[:, :2] * b[:, 2:] + a[:, 2:] * b[:, :2]
        return np.hstack([a[:, :2] * b[:, :2], mixed, a[:, 2:] * b[:, 2:]])

    axes = homographies[:, :, :2]
    x, y = (axes / np.linalg.norm(axes, axis=(1, 2), keepdims=True)).transpose(2, 0, 1)
    xx, yy, xz, yz, zz = np.linalg.svd(np.vstack([products(x, y), products(x, x) - products(y, y)]))[2][-1]
    scale = zz - xz**2 / xx - yz**2 / yy
    return np.array([[abs(scale / xx) ** 0.5, 0, -xz / xx], [0, abs(scale / yy) ** 0.5, -yz / yy], [0, 0, 1]])


def robot_world_hand_eye(X_WF: Floats, X_CK: Floats, boards: Floats) -> tuple[Floats, Floats]:
    """X_FC and each X_WK from X_WF X_FC X_CK = X_WK. A pose's row of `boards` has a 1 for the board that it sees."""
    R_WF, R_CK = X_WF[:, :3, :3], X_CK[:, :3, :3]
    system = np.hstack([np.vstack(list(map(np.kron, R_WF, R_CK.mT))), -np.kron(boards, np.eye(9))])
    rotations = np.linalg.svd(system, full_matrices=False)[2][-1].reshape(-1, 3, 3)  # its null vector
    R = [_nearest_rotation(matrix) for matrix in rotations * np.sign(np.linalg.det(rotations[0]))]
    known = -(R_WF @ R[0] @ X_CK[:, :3, 3:])[..., 0] - X_WF[:, :3, 3]
    system = np.hstack([np.vstack(list(R_WF)), -np.kron(boards, np.eye(3))])
    p = np.linalg.lstsq(system, known.ravel())[0].reshape(-1, 3)
    X = np.array([pose.matrix for pose in map(Pose.of, R, p)])
    return X[0], X[1:]


def _homography(drawn: CalibrationModel, dots_px: Floats) -> Floats:
    """From the board to the drawn camera's plane z = 1."""
    found = ~np.isnan(dots_px[:, 0])
    rays = drawn.optics.rays(dots_px[found])
    return np.asarray(cv2.findHomography(drawn.board.dots_K[found, :2], rays[:, :2] / rays[:, 2:])[0], float)


def _pose_from(homography: Floats) -> Floats:
    x, y, p = homography.T * np.sign(homography[2, 2]) / np.linalg.norm(homography[:, :2], axis=0).mean()
    return Pose.of(_nearest_rotation(np.column_stack([x, y, np.cross(x, y)])), p).matrix


def _nearest_rotation(matrix: Floats) -> Floats:
    U, _, Vt = np.linalg.svd(matrix)
    return np.asarray(U * [1, 1, np.linalg.det(U @ Vt)] @ Vt)


def separable(drawn: CalibrationModel, seen: BoardViews) -> tuple[Flags, dict[str, str]]:
    """Which parameters to fit, and for each of the others, why not.

    Each is tried in turn, and held if those before it can do all that it does. That is judged on the drawing, where
    axes that are meant to be parallel or to meet do so exactly.
    """
    names, free, held = drawn.names(), list[int](), dict[str, str]()
    J = drawn.derivatives(seen)[~np.isnan(seen.points_px)]
    J = np.asarray(np.linalg.qr(J[np.isfinite(J).all(1)], "r"))  # the same products of columns, from far fewer rows
    kinds = [name.split()[0].rstrip("12") for _, name in names]
    joint_ranks = {"zero": 1, "shift": 2, "turn": 3}
    ranks = [joint_ranks[kind] if part.startswith("joint") else 0 for (part, _), kind in zip(names, kinds, strict=True)]
    sizes = np.linalg.norm(J, axis=0)
    for k in np.argsort(ranks, kind="stable").tolist():
        shares = np.linalg.lstsq(J[:, free] / sizes[free], J[:, k])[0]
        least = _NOISE_PX / _USELESS.get(kinds[k], _USELESS_PX)
        if np.linalg.norm(J[:, k] - J[:, free] / sizes[free] @ shares) > least:
            free.append(k)
        else:
            alike = (names[j][0] for j, share in zip(free, shares, strict=True) if abs(share) > _NAMED_SHARE * sizes[k])
            confounded = f"looks like a change of {', '.join(dict.fromkeys(alike))}"
            held[" ".join(names[k])] = confounded if sizes[k] > least else "has no effect that can be seen"
    in_order = [name for name in map(" ".join, names) if name in held]
    return np.isin(np.arange(len(names)), free), {name: held[name] for name in in_order}


def fitted(model: CalibrationModel, seen: BoardViews, free: Flags) -> CalibrationModel:
    """By Gauss-Newton steps, with Cauchy's weights so that a point which was misread counts for little.

    An encoder's error moves all the points of a pose together, so each pose has joint errors of its own, which are
    eliminated by the Schur complement. Their variance and the pixels' are estimated from the residuals.
    """
    zeros = np.array([name == "zero" for _, name in model.names()])
    is_dot = np.arange(seen.points_px.shape[1]) < len(GRID)
    weights = np.tile(np.where(is_dot, 1.0, _FIRST_SPOT_WEIGHT), (len(seen.q), 1))
    variance_ratio = _LEAST_VARIANCE_RATIO
    for _ in range(_MOST_STEPS):
        residuals, J = seen.points_px - model.pixels(seen), model.derivatives(seen)
        used = ~np.isnan(residuals[..., 0] + J[..., 0].sum(2))
        system = np.concatenate([J[..., zeros], J[..., free], residuals[..., None]], -1)
        system = np.where(used[..., None, None], system, 0.0).reshape(len(J), -1, system.shape[-1])
        step, joint_errors, joint_variances = _step(system, np.repeat(weights, 2, 1), zeros.sum(), variance_ratio)
        left = system @ np.hstack([-joint_errors, np.tile(np.append(-step, 1), (len(J), 1))])[..., None]
        lengths = np.where(used, np.linalg.norm(left.reshape(residuals.shape), axis=-1), np.nan)
        spreads = np.where(is_dot, _spread(lengths[:, :-1]), _spread(lengths[:, -1:]))
        weights = np.nan_to_num(spreads[0] ** 2 / (spreads**2 + (lengths / _OUTLIER_SPREADS) ** 2))
        variance = spreads[0] ** 2 / math.log(4)  # of a dot on each axis, from the median of a Rayleigh distribution
        variance_ratio = max(variance / np.mean(joint_errors**2 + variance * joint_variances), _LEAST_VARIANCE_RATIO)
        change = np.zeros(len(free))
        change[free] = step
        model = model.adjusted(change)
        if np.abs(system[..., zeros.sum() : -1] @ step).max() < _SETTLED_PX:
            break
    return model


def _step(system: Floats, weights: Floats, n: int, variance_ratio: float) -> tuple[Floats, Floats, Floats]:
    """The change of the parameters; each pose's joint errors; and their variances, for pixels of variance 1.

    `system` has, for each pose, the derivatives by its n joints, those by the parameters, and last the residuals.
    """
    products = system.mT @ (weights[..., None] * system)
    joint_information = products[:, :n, :n] + variance_ratio * np.eye(n)
    absorbed = np.linalg.solve(joint_information, products[:, :n, n:])
    step = _solved((products[:, n:, n:] - products[:, n:, :n] @ absorbed).sum(0))
    return step, absorbed @ np.append(-step, 1), np.einsum("vjj->vj", np.linalg.inv(joint_information))


def _solved(products: Floats) -> Floats:
    """From the products of the derivatives' columns and, last, the residuals."""
    sizes = np.sqrt(np.abs(products.diagonal()[:-1])) + 1e-12
    scaled = np.linalg.lstsq(products[:-1, :-1] / np.outer(sizes, sizes), products[:-1, -1] / sizes)[0]
    return np.asarray(scaled / sizes)


def _spread(lengths_px: Floats) -> float:
    seen = lengths_px[~np.isnan(lengths_px)]
    return max(float(np.median(seen)) if len(seen) else 0.0, _LEAST_SPREAD_PX)
