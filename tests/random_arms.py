"""Arms of six or seven joints with random shapes, masses and limits, each with a target in front of its camera."""

import numpy as np
from scipy.spatial.transform import Rotation

from rambo.kinematics.dynamics import torques
from rambo.kinematics.forward import camera_pose
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene


def _numbers(values):
    return " ".join(map(repr, np.ravel(values).tolist()))


def _urdf(rng, joints):
    """Rolls and pitches in turn, often skewed. Only the last link has a shape, so that the arm cannot meet itself."""
    parts, skew = ['<robot name="random"><link name="link0"/>'], rng.choice([0.0, 0.3])
    for j in range(joints):
        mass, R = rng.uniform(0.3, 3) * (joints - j), Rotation.random(random_state=rng).as_matrix()
        J = R * (mass * rng.uniform(0.002, 0.004, 3) * rng.choice([0.1, 1, 5])) @ R.T
        moments = " ".join(f'i{"xyz"[a]}{"xyz"[b]}="{J[a, b]}"' for a in range(3) for b in range(a, 3))
        shape = '<collision><geometry><sphere radius="0.02"/></geometry></collision>' * (j == joints - 1)
        place = [0, 0, rng.uniform(0.08, 0.35)] + skew * rng.normal(0, 0.1, 3)
        parts.append(f"""
            <link name="link{j + 1}">{shape}<inertial>
              <origin xyz="{_numbers(rng.normal([0, 0, 0.08], 0.01))}"/><mass value="{mass}"/><inertia {moments}/>
            </inertial></link>
            <joint name="joint{j}" type="revolute">
              <parent link="link{j}"/><child link="link{j + 1}"/><axis xyz="0 {j % 2} {1 - j % 2}"/>
              <origin xyz="{_numbers(place)}" rpy="{_numbers(skew * rng.normal(0, 1, 3))}"/>
              <limit lower="{-rng.uniform(2, 3)}" upper="{rng.uniform(2, 3)}"
                     velocity="{rng.uniform(1, 5)}" effort="1"/>
            </joint>""")
    return "".join(parts) + "</robot>"


def random_scene(seed, folder):
    """The motors are from far too weak for the arm's other limits to ample, but can hold its start against gravity."""
    rng, joints, urdf = np.random.default_rng(seed), 6 + seed % 2, folder / f"arm-{seed}.urdf"
    urdf.write_text(_urdf(rng, joints))
    q = rng.uniform(-1.2, 1.2, (1, joints))
    keys = {"arm.model": str(urdf), "arm.start_deg": np.degrees(q[0]).tolist(), "world.floor": False}
    keys |= {"arm.accel_limit_deg_s2": rng.uniform(200, 1500, joints).tolist(), "time_limit_s": 4}
    keys |= {"world.gravity_m_s2": 9.81 * (seed % 4 > 1), "camera.size_px": [64, 48], "camera.focal_px": 52}
    briefing = briefing_of(load_scene("tumble", None, keys | {"target.motion.position_m": [5, 0, 0]}))
    arm, dynamics = briefing.arm, briefing.dynamics
    weight, pushed = (torques(arm, dynamics, q, 0 * q, qdd[None])[0] for qdd in (0 * q[0], arm.max_accel))
    limits = 1.4 * abs(weight) + (abs(pushed - weight) + 5) * 10 ** (rng.uniform(0, 0.5, joints) + rng.uniform(0, 1))
    place = camera_pose(arm, q[0]).apply(np.array([0, 0, 0.5])).tolist()
    return load_scene(
        "tumble", None, keys | {"arm.torque_limit_N_m": limits.tolist(), "target.motion.position_m": place}
    )
