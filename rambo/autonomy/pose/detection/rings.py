"""Detection of a body of revolution by its rims: an ellipse in the image is a circle of known radius in two ways."""

import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.resection import circle_poses
from rambo.geometry.revolution import Axis
from rambo.geometry.vec3 import axes_about


def ring_poses(conics: list[Floats], pinhole: Pinhole, axis: Axis, circles: Floats) -> Floats:
    """X_CB for each way in which each ellipse may be each of the model's circles. The roll is arbitrary."""
    R_AB, poses = axes_about(axis.direction).T, []
    for centre, normal in (pose for conic in conics for pose in circle_poses(conic, pinhole)):
        for R_CB in (axes_about(normal) @ R_AB, axes_about(-normal) @ R_AB):
            poses += [Pose.of(R_CB, r * centre - R_CB @ (axis.point + z * axis.direction)).matrix for z, r in circles]
    return np.array(poses).reshape(-1, 4, 4)
