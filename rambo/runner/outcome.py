"""Why a run that reached its time limit failed."""

from rambo.recording.result import Outcome
from rambo.runner.episode import Episode
from rambo.runner.reach import out_of_reach


def cause_of_timeout(episode: Episode, acquired: bool) -> tuple[Outcome, str]:
    """The outcome, and a line that explains it."""
    briefing = episode.briefing
    within = f"within {briefing.time_limit_s:g} s"
    if not acquired:
        return "never_acquired", f"the agent found no pose of the target {within}"
    unlit = [name for name in briefing.task.diodes if name not in episode.world.diodes.lit]
    if hopeless := out_of_reach(episode.scene, unlit):
        return "unreachable", f"by the true motion, the arm cannot hold {_diodes(hopeless)} for the dwell {within}"
    return "out_of_time", f"the beam did not light {_diodes(unlit)} {within}"


def _diodes(names: list[str]) -> str:
    return f"diode {names[0]}" if len(names) == 1 else f"diodes {', '.join(names)}"
