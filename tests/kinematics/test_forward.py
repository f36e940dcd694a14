import re
from contextlib import closing

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.formats.urdf.reader import read_urdf
from rambo.kinematics.forward import camera_pose, laser_pose, link_poses
from rambo.scenario import bundled
from tests.bullet_arm import BulletArm


def crooked(urdf, rng):
    """The same links, with every joint moved, turned and given a slanting axis."""

    def three(length=1.0):
        direction = rng.normal(size=3)
        return " ".join(map(str, length * direction / np.linalg.norm(direction)))

    urdf = re.sub(
        r"(<child [^>]*>)<origin [^>]*>", lambda m: f'{m[1]}<origin xyz="{three(0.4)}" rpy="{three(2)}"/>', urdf
    )
    return re.sub(r"<axis [^>]*>", lambda _: f'<axis xyz="{three()}"/>', urdf)


@pytest.mark.parametrize("seed", [None, 1, 2], ids=["reference", "crooked", "crooked again"])
def test_every_frame_matches_pybullet(tmp_path, seed):
    rng, path, urdf = np.random.default_rng(seed or 0), tmp_path / "arm.urdf", bundled.arms()["cimflex"].read_text()
    path.write_text(crooked(urdf, rng) if seed else urdf)
    arm = read_urdf(path).arm
    with closing(BulletArm(path)) as bullet:
        for q in rng.uniform(arm.lower, arm.upper, (30, 6)):
            bullet.place(q)
            assert_allclose(link_poses(arm, q), [np.eye(4), *map(bullet.pose, bullet.turned)], atol=1e-6)
            assert_allclose(laser_pose(arm, q).matrix, bullet.pose(bullet.links["laser"]), atol=1e-6)
            assert_allclose(camera_pose(arm, q).matrix, bullet.pose(bullet.links["camera"]), atol=1e-6)


def test_moving_the_base_moves_every_link_with_it():
    arm, q = read_urdf(bundled.arms()["cimflex"]).arm, np.linspace(-1, 1, 6)
    X_W0 = link_poses(arm, q)[4].copy()
    assert_allclose(link_poses(arm._replace(X_W0=X_W0), q), X_W0 @ link_poses(arm, q), atol=1e-13)
