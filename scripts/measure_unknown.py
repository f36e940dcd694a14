"""Score the shape and inertia that the robot finds of an unknown target, and its pace on one core.

.venv/bin/python scripts/measure_unknown.py [SUITE ...] [--first N]

Wins are for `referee/score.py` to judge. The motion *reveals* the inertia ratios if an error of 5 % in any of them
would turn the body by over 0.1° RMS during the run, however its first attitude, its spin and the rest were adjusted.
"""

import argparse
import math
import sys
from pathlib import Path

from benchmarks import machine

machine.use_one_core()

import numpy as np  # noqa: E402
from scipy.spatial.transform import Rotation  # noqa: E402

import rambo  # noqa: E402

sys.path.append(str(Path(__file__).with_name("referee")))
import cases  # noqa: E402
import referee  # noqa: E402

SETTINGS = {"target.known": False, "camera.depth": True}
ERROR, VISIBLE_DEG, SAMPLES, STEP = 0.05, 0.1, 60, 1e-4


def telltale_deg(motion: dict, duration_s: float) -> float:
    """The least turn that such an error makes, by linearising the referee's integration."""
    times, inertia = np.linspace(0, duration_s, SAMPLES), np.array(motion["inertia_kg_m2"])
    moments, axes = np.linalg.eigh(inertia)
    true = referee.target_motion(motion, times)[0]

    def turns(change: np.ndarray) -> np.ndarray:
        """Of the attitude, the spin, the principal axes, and the logarithms of the two smaller moments."""
        R = Rotation.from_rotvec(change[6:9]).as_matrix() @ axes
        changed = {
            "attitude_xyzw": (Rotation.from_rotvec(change[:3]) * true[0]).as_quat(),
            "spin_deg_s": motion["spin_deg_s"] + np.degrees(change[3:6]),
            "inertia_kg_m2": R * moments * np.exp([*change[9:], 0]) @ R.T,
        }
        return (referee.target_motion(motion | changed, times)[0] * true.inv()).as_rotvec().ravel()

    jacobian = np.transpose([(turns(STEP * way) - turns(-STEP * way)) / (2 * STEP) for way in np.eye(11)])
    by_moments = (np.eye(3) - moments / moments.sum())[:, :2]  # each ratio's relative change
    return math.degrees(ERROR / np.linalg.norm(by_moments @ np.linalg.pinv(jacobian)[9:], axis=1).max() / SAMPLES**0.5)


def measure(suite: str, first: int) -> None:
    rows = []
    for name in list(cases.reference_times(suite))[:first]:
        result = rambo.run(suite, case=name, overrides=SETTINGS, save=False)
        shape, motion = result.reconstruction, cases.load_case(suite, name)["target"]["motion"]
        pace, telltale = result.sim_time_s / result.wall_time_s, telltale_deg(motion, result.sim_time_s)
        rows.append([shape.surface_error_mm, shape.coverage_percent, pace, shape.inertia_ratio_error_percent, telltale])
        print(
            f"{name}: {result.outcome};",
            "{:.2f} mm, {:.0f} % covered, {:.1f}x; inertia {:.1f} %, shown by {:.3f} deg".format(*rows[-1]),
            flush=True,
        )
    surface, covered, pace, inertia, telltale = np.transpose(rows)
    revealed = inertia[telltale > VISIBLE_DEG]
    print(
        f"{suite}: surface {np.median(surface):.2f} mm (worst {surface.max():.2f}), "
        f"{np.median(covered):.0f} % covered; {np.median(pace):.1f}x real time (least {pace.min():.1f}); "
        f"inertia revealed in {len(revealed)} of {len(rows)}, "
        f"and there {np.median(revealed):.2f} % out (worst {revealed.max(initial=0):.1f})"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", default=["steady", "concave", "round"])
    parser.add_argument("--first", type=int, default=20)
    args = parser.parse_args()
    for suite in args.suites:
        measure(suite, args.first)
