"""Measure the motion filter against the truth: how often its 95 % region holds it, and its inertia after 20 s.

.venv/bin/python scripts/check_filter.py STUDY... [--first N] [--sunlit]
"""

import argparse
import math

import numpy as np
from benchmarks.sunlit import SUNLIT
from scipy.spatial.transform import Rotation
from scipy.stats import chi2

import rambo
from rambo.geometry import Floats
from rambo.geometry.displacement import pose_error
from rambo.interface import Belief, Observation
from rambo.runner.episode import Episode
from rambo.scenario.scene import Scene, load_scene
from rambo.scenario.studies.reader import read_study
from rambo.sim.bodies.target import true_motion

WATCH_S = 20.0
WATCHING = {"time_limit_s": WATCH_S, "task.dwell_s": WATCH_S - 0.5}  # no hold fits, so the run lasts
REVEALED = 0.01


def squared_errors(study: str, case: str, look: dict) -> list[float]:
    """The pose error's χ² by the filter's own covariance, at each frame from the first confirmed track."""
    squares = []

    def watch(episode: Episode, seen: Observation, belief: Belief) -> None:
        if seen.frames and belief.X_WB and belief.covariance is not None:
            error = pose_error(episode.world.target.X_WB.matrix, belief.X_WB.matrix)
            squares.append(float(error @ np.linalg.solve(belief.covariance, error)))

    rambo.run(study, case=case, overrides=look, save=False, watcher=watch)
    return squares


def inertia_error(study: str, case: str, look: dict, scene: Scene) -> float:
    """The worst relative error in a ratio of principal moments."""
    last: list[Floats | None] = [None]
    look = look | WATCHING
    rambo.run(study, case=case, overrides=look, save=False, watcher=lambda e, o, b: last.append(b.inertia_B))
    if last[-1] is None:
        return math.inf
    shares = np.linalg.eigvalsh(last[-1]) / np.linalg.eigvalsh(scene.scenario.target.motion.inertia_kg_m2)
    return float(shares.max() / shares.min() - 1)


def revealing(scene: Scene) -> float:
    """How firmly the true motion fixes the inertia: zero for a spin about one principal axis.

    Euler's equation is linear in the inertia's six entries and blind to their scale. This is the next smallest
    singular value of that system, with the spin scaled to one.
    """
    motion = true_motion(scene)
    attitudes, dt = Rotation.from_matrix(motion.X_WB[:, :3, :3]), motion.t_s[1] - motion.t_s[0]
    w = (attitudes[:-1].inv() * attitudes[1:]).as_rotvec() / dt
    w_dot, columns = np.gradient(w, dt, axis=0), []
    for i, j in zip(*np.triu_indices(3), strict=True):
        entry = np.zeros((3, 3))
        entry[i, j] = entry[j, i] = 1 if i == j else math.sqrt(0.5)
        columns.append((w_dot @ entry + np.cross(w, w @ entry)).ravel())
    return float(np.linalg.svd(np.array(columns), compute_uv=False)[-2] / math.sqrt(len(w)) / (w**2).sum(1).mean())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="+")
    parser.add_argument("--first", type=int)
    parser.add_argument("--sunlit", action="store_true", help="a spacecraft finish, before the Earth")
    args = parser.parse_args()
    look = SUNLIT if args.sunlit else {}
    print("| Study | In the 95 % region | Inertia revealed | Within 2 % | Median, worst error | Others within 2 % |")
    print("|---|---|---|---|---|---|")
    for study in args.studies:
        cases = list(read_study(study, prefer_study=True).cases)[: args.first]
        scenes = [load_scene(study, case, WATCHING) for case in cases]
        held = np.mean(np.concatenate([squared_errors(study, case, look) for case in cases]) < chi2.ppf(0.95, 6))
        errors = np.array([inertia_error(study, case, look, scene) for case, scene in zip(cases, scenes, strict=True)])
        revealed = np.array([revealing(scene) >= REVEALED for scene in scenes])
        known, others = errors[revealed], errors[~revealed]
        print(
            f"| `{study}` | {held:.1%} | {len(known)} of {len(cases)} | {(known <= 0.02).sum()} "
            f"| {np.median(known):.2%}, {known.max(initial=0):.2%} | {(others <= 0.02).sum()} of {len(others)} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
