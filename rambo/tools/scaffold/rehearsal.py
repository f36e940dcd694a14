"""Choosing among the drafts of a scenario, by playing them with the default agent."""

import contextlib
import itertools
import string
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from rambo.interface import Belief, Observation
from rambo.recording.result import Result
from rambo.runner.agents import choose_agent
from rambo.runner.play import play
from rambo.runner.reachability import out_of_reach
from rambo.scenario.scene import Scene
from rambo.tools.scaffold.placement import Placement
from rambo.tools.scaffold.sizes import Sizes
from rambo.tools.scaffold.spins import InitialSpin

_FIND_WITHIN_S = 8.0  # a rehearsal is given up if the agent has no pose by then
_SCREENED = 40  # drafts


@dataclass(frozen=True, eq=False)
class Draft:
    sizes: Sizes
    placement: Placement
    spin: InitialSpin

    def without(self, diodes: Sequence[str]) -> "Draft":
        named = zip(string.ascii_uppercase, self.spin.sites, strict=False)
        return replace(self, spin=replace(self.spin, sites=[site for name, site in named if name not in diodes]))


class _NotFoundError(Exception):
    pass


def best_of(
    drafts: Sequence[Draft], scene_of: Callable[[Draft], Scene], tries: int, report: Callable[[str], None]
) -> tuple[Draft, Result | None]:
    """The first that is won, or else the one in which the agent did most. No result if it never found the part."""
    kept, best, tried = drafts[0], None, False
    for draft in itertools.islice(_within_reach(drafts, scene_of), tries):
        tried = True
        result = _rehearse(scene_of(draft))
        report(f"Rehearsal: {result.detail if result else f'the agent found no pose within {_FIND_WITHIN_S:g} s'}")
        if result and (best is None or result.success or len(result.lit_at_s) > len(best.lit_at_s)):
            kept, best = draft, result
        if best and best.success:
            break
    if tries and not tried:
        report("No draft brings a goal where the arm can hold it, within its limits and clear of itself and the part.")
    return kept, best


def _within_reach(drafts: Sequence[Draft], scene_of: Callable[[Draft], Scene]) -> Iterator[Draft]:
    """Those whose goals the arm can all get to; then the others, less the diodes that it cannot."""
    partial = []
    for draft in drafts[:_SCREENED]:
        if missed := out_of_reach(scene := scene_of(draft), scene.task.diodes):
            partial.append(draft.without(missed))
        else:
            yield draft
    yield from sorted((draft for draft in partial if draft.spin.sites), key=lambda draft: -len(draft.spin.sites))


def _rehearse(scene: Scene) -> Result | None:
    def watch(_: object, seen: Observation, belief: Belief) -> None:
        if belief.X_WB is None and seen.t_s > _FIND_WITHIN_S:
            raise _NotFoundError

    with contextlib.suppress(_NotFoundError):
        return play(scene, choose_agent("default", {}), watcher=watch).result
    return None
