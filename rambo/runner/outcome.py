"""Why a run that reached its time limit failed."""

from rambo.interface import Task
from rambo.recording.result import Outcome
from rambo.runner.episode import Episode
from rambo.runner.reachability import out_of_reach


def cause_of_timeout(episode: Episode, acquired: bool) -> tuple[Outcome, str]:
    """The outcome, and a line that explains it."""
    briefing = episode.briefing
    within = f"within {briefing.time_limit_s:g} s"
    if not acquired:
        return "never_acquired", f"the agent found no pose of the target {within}"
    task = briefing.task
    undone = [name for name in task.names if name not in episode.world.dwells.lit]
    if hopeless := out_of_reach(episode.scene, undone):
        what = " or ".join(filter(None, _by_kind(task, hopeless)))
        return "unreachable", f"by the true motion, the arm cannot hold {what} for the dwell {within}"
    failures = zip(("the beam did not light", "the tool did not hold"), _by_kind(task, undone), strict=True)
    return "out_of_time", " and ".join(f"{failure} {what}" for failure, what in failures if what) + f" {within}"


def _by_kind(task: Task, names: list[str]) -> tuple[str, str]:
    """The diodes among them in words, and the handles; either may be empty."""
    diodes = [name for name in names if name in task.diodes]
    return _listed("diode", diodes), _listed("handle", [name for name in names if name not in diodes])


def _listed(kind: str, names: list[str]) -> str:
    return f"{kind}{'s' * (len(names) > 1)} {', '.join(names)}" if names else ""
