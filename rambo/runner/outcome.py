"""Why a run that reached its time limit failed."""

import numpy as np

from rambo.autonomy.planning.windows import reach_windows
from rambo.files.scene import Scene
from rambo.interface import Forecast
from rambo.kinematics.inverse import why_unsolvable
from rambo.recording.result import Outcome
from rambo.runner.episode import Episode
from rambo.sim.world import tumble_of

SAMPLE_S = 0.05


def cause_of_timeout(episode: Episode, acquired: bool) -> tuple[Outcome, str]:
    """The outcome, and a line that explains it."""
    briefing = episode.briefing
    within = f"within {briefing.time_limit_s:g} s"
    if not acquired:
        return "never_acquired", f"the agent found no pose of the target {within}"
    unlit = [name for name in briefing.task.diodes if name not in episode.world.diodes.lit]
    if why_unsolvable(briefing.arm) is None:
        windows = reach_windows(briefing, true_motion(episode.scene))
        if hopeless := [name for name in unlit if not windows[name]]:
            return "unreachable", f"by the true motion, the arm cannot hold {_diodes(hopeless)} for the dwell {within}"
    return "out_of_time", f"the beam did not light {_diodes(unlit)} {within}"


def true_motion(scene: Scene) -> Forecast:
    """The target's poses from t = 0 to the time limit."""
    limit_s = scene.scenario.time_limit_s
    t_s = np.linspace(0, limit_s, 1 + max(1, round(limit_s / SAMPLE_S)))
    target, X_WB = tumble_of(scene.scenario.target.motion), np.empty((len(t_s), 4, 4))
    for X in X_WB:
        X[:] = target.X_WB.matrix
        target.advance(float(t_s[1]))
    return Forecast(t_s=t_s, X_WB=X_WB)


def _diodes(names: list[str]) -> str:
    return f"diode {names[0]}" if len(names) == 1 else f"diodes {', '.join(names)}"
