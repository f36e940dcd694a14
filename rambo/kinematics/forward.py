"""Forward kinematics."""

import numpy as np

from rambo.geometry import Floats, Pose
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.mat3 import about, origin_of, product, put_pose, rotate, rotation_of, transform
from rambo.geometry.vec3 import Vec, row
from rambo.kinematics.arm import Arm


@subroutine
def place_links(arm: Arm, q: Floats, X_W: Floats) -> None:
    """Fill X_W (n + 1, 4, 4) with each link's pose."""
    R, p = rotation_of(arm.X_W0), origin_of(arm.X_W0)
    put_pose(X_W[0], R, p)
    for j in range(len(q)):
        p = transform(R, p, origin_of(arm.origins[j]))
        R = product(product(R, rotation_of(arm.origins[j])), about(row(arm.axes, j), q[j]))
        put_pose(X_W[j + 1], R, p)


@subroutine
def laser_ray(arm: Arm, X_WF: Floats) -> tuple[Vec, Vec]:
    """The laser's position and the direction of its beam, for a pose of the flange."""
    R_WF, beam_F = rotation_of(X_WF), (arm.X_FL[0, 2], arm.X_FL[1, 2], arm.X_FL[2, 2])
    return transform(R_WF, origin_of(X_WF), origin_of(arm.X_FL)), rotate(R_WF, beam_F)


@kernel
def link_poses(arm: Arm, q: Floats) -> Floats:
    """Each link in the world, (n + 1, 4, 4), from the base to the flange."""
    X_W = np.empty((len(q) + 1, 4, 4))
    place_links(arm, q, X_W)
    return X_W


def camera_pose(arm: Arm, q: Floats) -> Pose:
    """X_WC."""
    return Pose(link_poses(arm, q)[-1].dot(arm.X_FC))


def laser_pose(arm: Arm, q: Floats) -> Pose:
    """X_WL."""
    return Pose(link_poses(arm, q)[-1].dot(arm.X_FL))
