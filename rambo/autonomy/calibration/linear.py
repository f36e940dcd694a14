"""A first estimate of the camera, its mount and the boards, which needs no guess. It takes the arm as drawn."""

from dataclasses import replace

import cv2
import numpy as np

from rambo.autonomy.calibration.model import BoardViews, CalibrationModel
from rambo.geometry.arrays import Floats
from rambo.geometry.optics import Optics
from rambo.geometry.pose import Pose
from rambo.kinematics.forward import link_poses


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
