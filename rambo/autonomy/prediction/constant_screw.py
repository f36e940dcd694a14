"""Prediction by a constant screw: the target goes on turning about one line, and sliding along it, at steady rates."""

import numpy as np

from rambo.autonomy.prediction.fitted import Curve, PoseWindow
from rambo.geometry.screw import screw_from_many

_POINTS = np.array([[1.0, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]) / np.sqrt(3)  # on the target, in radii


def fit_screw(window: PoseWindow, previous: Curve | None) -> Curve:
    """The screw from where some points were in the window's first half to where they were in its second.

    The previous curve first carries each pose to its half's mean time, so that the points can be averaged. An error
    in that curve moves the poses before and after that time in opposite ways, and so cancels.
    """
    t_s, X_WG, count = window.t_s, window.X_WG, len(window.t_s)
    if previous is None or t_s[-1] == t_s[0]:
        return lambda at_s: np.tile(X_WG[-1], (len(at_s), 1, 1))
    points_G = np.vstack([window.radius * _POINTS.T, np.ones(len(_POINTS))])
    weights = 1 / (window.radius**2 / window.attitude_fit.weights + 1 / window.position_fit.weights)
    late = t_s > np.average(t_s, weights=weights)
    late[0], late[-1] = False, True
    shares = np.array([weights * half / weights[half].sum() for half in (~late, late)])
    means_s = shares @ t_s
    expected = previous(np.append(t_s, means_s))
    errors = np.tensordot(shares, np.linalg.solve(expected[:count], X_WG), 1)  # each half's mean, in the curve's frame
    early_W, late_W = (expected[count:] @ errors @ points_G)[:, :3].transpose(0, 2, 1)
    X_WG_late = screw_from_many(points_G[:3].T, late_W).displacements(np.ones(1))[0]
    screw = screw_from_many(early_W, late_W)
    return lambda at_s: screw.displacements((at_s - means_s[1]) / (means_s[1] - means_s[0])) @ X_WG_late
