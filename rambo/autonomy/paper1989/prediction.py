"""The 1989 paper's prediction: a polynomial in time for each of three positions and three angles.

The angles are yaw, pitch and roll away from the latest attitude, with yaw about the axis that the target has mostly
turned about. So pitch stays far from gimbal lock, and yaw, the only angle that goes round, is unwrapped.
"""

import numpy as np

from rambo.autonomy.prediction.fitted import Curve, PoseWindow
from rambo.geometry import Floats
from rambo.geometry.gimbal import euler_rotations
from rambo.geometry.screw import rotation_vectors
from rambo.geometry.vec3 import axes_about, unit, vec


def fit_polynomials(window: PoseWindow, previous: Curve | None) -> Curve:
    R_WG, p_WG = window.X_WG[:, :3, :3], window.X_WG[:, :3, 3]
    turn = rotation_vectors(R_WG[1:] @ R_WG[:-1].transpose(0, 2, 1)).sum(0)
    R_KW = axes_about(np.array(unit(vec(turn, 0)) if turn.any() else (0.0, 0.0, 1.0))).T.copy()
    R_KG = R_KW @ R_WG[-1]
    angles = window.attitude_fit.coefficients(np.unwrap(_angles(R_KW @ R_WG @ R_KG.T), axis=0))
    positions = window.position_fit.coefficients(p_WG)

    def curve(t_s: Floats) -> Floats:
        powers, X_WG = window.attitude_fit.powers(t_s), np.tile(np.eye(4), (len(t_s), 1, 1))
        X_WG[:, :3, :3], X_WG[:, :3, 3] = R_KW.T @ euler_rotations(*(powers @ angles).T) @ R_KG, powers @ positions
        return X_WG

    return curve


def _angles(R: Floats) -> Floats:
    """(N, 3) such that R = Rz(yaw) Ry(pitch) Rx(roll)."""
    pitch = np.arctan2(-R[:, 2, 0], np.hypot(R[:, 0, 0], R[:, 1, 0]))
    return np.column_stack([np.arctan2(R[:, 1, 0], R[:, 0, 0]), pitch, np.arctan2(R[:, 2, 1], R[:, 2, 2])])
