"""Detection of a body of revolution by its rims: an ellipse in the image is a circle of known radius in two ways."""

import math

import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.revolution import Axis
from rambo.geometry.vec3 import axes_about


def circle_poses(conic: Floats, pinhole: Pinhole) -> list[tuple[Floats, Floats]]:
    """The two centres and normals, in C, of a circle of unit radius whose image is the conic (Chen and Huang).

    The rays through the conic make an elliptic cone. With z along its axis, u and v are the tangents of half its widest
    apex angle, which is about y, and of half its narrowest.
    """
    K = np.array([[pinhole.fx, 0, pinhole.cx], [0, pinhole.fy, pinhole.cy], [0, 0, 1]])
    cone = K.T @ conic @ K
    (axial, wide, narrow), axes = np.linalg.eigh(-np.sign(np.linalg.det(cone)) * cone)
    u2, v2, y, z = -axial / wide, -axial / narrow, axes[:, 2], axes[:, 0] * np.sign(axes[2, 0])
    aside, ahead = math.sqrt(v2 * (u2 - v2) / (v2 + 1) / u2), math.sqrt((u2 + 1) / (v2 + 1) / u2)
    normals = [way * math.sqrt(u2 - v2) * y - math.sqrt(v2 * (u2 + 1)) * z for way in (1, -1)]
    return [(way * aside * y + ahead * z, n / np.linalg.norm(n)) for way, n in zip((1, -1), normals, strict=True)]


def ring_poses(conics: list[Floats], pinhole: Pinhole, axis: Axis, circles: Floats) -> Floats:
    """X_CB for each way in which each ellipse may be each of the model's circles. The roll is arbitrary."""
    R_AB, poses = axes_about(axis.direction).T, []
    for centre, normal in (pose for conic in conics for pose in circle_poses(conic, pinhole)):
        for R_CB in (axes_about(normal) @ R_AB, axes_about(-normal) @ R_AB):
            poses += [Pose.of(R_CB, r * centre - R_CB @ (axis.point + z * axis.direction)).matrix for z, r in circles]
    return np.array(poses).reshape(-1, 4, 4)
