"""A study: a scenario, the listed cases and random draws that vary it, and the sweep that repeats them.

A bare scenario is a study that draws random tumbles, or random starts for a carrier.
"""

import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rambo.errors import InputError
from rambo.formats.hints import choices, quoted
from rambo.formats.models import as_nodes, validate
from rambo.formats.tree import Node, parts_of
from rambo.scenario.distributions import Distribution, node_at, stream
from rambo.scenario.schemas.scenario import Scenario, Seeded, TargetSection
from rambo.scenario.studies.sweep import AGENT, Axes, Cell, Level, cells_of, rescaled, suffix_of

MAX_TRIALS = 100_000  # in all cells together
DEFAULT_TRIALS = 100
_DRAWN = re.compile(r"trial-([0-9]{1,6})")
_NAMED_AGENT = re.compile(rf"(.+)[@,]{AGENT}=([^@,]+)")
_DEFAULTS = Node.of(Scenario.model_construct(target=TargetSection.model_construct()).model_dump(warnings=False))


@dataclass(frozen=True, kw_only=True)
class Trial:
    """What one episode is made from, not yet validated."""

    name: str  # the case's, and then the cell's
    case: str  # the same in every cell
    cell: Mapping[str, Any]
    values: Mapping[str, Any]  # of the keys that the case sets or draws, as they are in the end
    scenario: Node
    agent: Node | None  # a name or a file, where the study chooses one
    agent_set: Mapping[str, Node]
    nominal: Node | None = None  # the scenario without its draws, where the target's centre is to stay in place


@dataclass(frozen=True, kw_only=True)
class Study:
    path: Path
    scenario: Node
    bare: bool = False  # the file is the scenario itself
    sets: tuple[Mapping[str, Node], ...] = ()  # of the studies that it builds on, and then its own
    cases: Mapping[str, Mapping[str, Node]] = field(default_factory=dict)
    cases_after: int = 0  # how many of `sets` apply before the cases do: up to that of the study which lists them
    draws_after: Mapping[str, int] = field(default_factory=dict)  # likewise for each key of a `vary`
    trials: int | None = None  # how many to draw
    vary: Mapping[str, Distribution] = field(default_factory=dict)
    default_vary: bool = False  # no file states a `vary`
    sweep: Axes = field(default_factory=dict)
    definition: Any = None  # plain data that changes whenever a trial would

    @property
    def name(self) -> str:
        """A file that is just called `scenario`, as `rambo new` writes it, goes by its folder."""
        return self.path.resolve().parent.name or self.path.stem if self.path.stem == "scenario" else self.path.stem

    @property
    def draws(self) -> bool:
        return bool(self.vary) or self.trials is not None or not self.cases

    @property
    def single(self) -> bool:
        """Whether it can be run with no case named."""
        return not (self.cases or self.sweep or self.trials is not None or (self.vary and not self.default_vary))

    def case_names(self, trials: int | None = None) -> list[str]:
        """The listed cases, and then that many drawn ones."""
        if trials is not None and not self.draws:
            cause = f"lists {len(self.cases)} cases and draws none, so --trials does not apply; use --first"
            raise InputError(cause, self.path)
        count = next(n for n in (trials, self.trials, DEFAULT_TRIALS if self.draws else 0) if n is not None)
        total = (len(self.cases) + count) * math.prod(map(len, self.sweep.values()))
        if not 0 < total <= MAX_TRIALS:
            cause = f"makes {'no' if total <= 0 else 'too many'} trials; a batch holds 1 to {MAX_TRIALS:,} in all"
            raise InputError(cause, self.path if trials is None else "--trials")
        return [*self.cases, *(f"trial-{number:04}" for number in range(1, count + 1))]

    def each(self, cases: list[str], overrides: Mapping[str, Any] | None = None) -> Iterator[Trial]:
        """Those cases in every cell, case by case."""
        return (self._trial(case, cell, as_nodes(overrides)) for case in cases for cell in cells_of(self.sweep))

    def trial(self, name: str | None, overrides: Mapping[str, Any] | None = None) -> Trial:
        """By its name in a batch's table; None is the scenario as it stands."""
        if name is None and not self.single:
            raise InputError(f"is a study, so name a case with --case; {choices('', self._some_names())}", self.path)
        if name is None:
            return self._trial(None, {}, as_nodes(overrides))
        name = unicodedata.normalize("NFC", name)
        found = self._split(name)
        if not found and (named := _NAMED_AGENT.fullmatch(name)) and (found := self._split(named[1])):
            found = found[0], {**found[1], AGENT: Level(named[2], set={AGENT: Node.of(named[2])})}  # from --agent
        if not found:
            raise InputError(f"unknown case {quoted(name)}; {choices(name, self._some_names())}", self.path)
        return self._trial(*found, as_nodes(overrides))

    def _split(self, name: str) -> tuple[str, Cell] | None:
        """A name with no suffix is the case before any sweep."""
        for cell in itertools.chain(itertools.islice(cells_of(self.sweep), MAX_TRIALS), [{}]):
            case = name.removesuffix(suffix_of(cell))
            if name.endswith(suffix_of(cell)) and (case in self.cases or (self.draws and is_drawn(case))):
                return case, cell
        return None

    def _some_names(self) -> list[str]:
        return [case + suffix_of(cell) for case in self.case_names() for cell in cells_of(self.sweep)]

    def _trial(self, case: str | None, cell: Cell, overrides: dict[str, Node]) -> Trial:
        drawn = case is not None and case not in self.cases
        own = self._draw(case, overrides) if case and drawn else self.cases.get(case or "", {})
        if drawn:  # the seed has chosen the draws, among which is the trial's own
            overrides = {key: node for key, node in overrides.items() if key != "seed"}
        after = self.draws_after if drawn else dict.fromkeys(own.keys() - {"seed"}, self.cases_after)
        scenario, agent = self._layered(self._interleaved(own, after), cell, overrides)
        final = {key: agent.get(key) or scenario.find(parts_of(key)) for key in own}
        return Trial(
            name=(case or self.name) + suffix_of(cell),
            case=case or self.name,
            cell={axis: level.value for axis, level in cell.items()},
            values={key: node.plain() for key, node in final.items() if node},
            scenario=scenario,
            agent=agent.pop(AGENT, None),
            agent_set={key.removeprefix(f"{AGENT}."): node for key, node in agent.items()},
            nominal=self._layered(self.sets, cell, overrides)[0] if drawn and self.default_vary else None,
        )

    def _interleaved(self, own: Mapping[str, Node], after: Mapping[str, int]) -> Iterator[Mapping[str, Node]]:
        """A study's `set` gives way to its own case or draw, and replaces those of the studies that it builds on."""
        for count, layer in enumerate([{}, *self.sets]):
            yield layer
            yield {key: node for key, node in own.items() if after.get(key, len(self.sets)) == count}

    def _layered(
        self, layers: Iterable[Mapping[str, Node]], cell: Cell, overrides: Mapping[str, Node]
    ) -> tuple[Node, dict[str, Node]]:
        """The scenario and the agent's keys, after those layers, the cell and the overrides."""
        tree, agent = self.scenario, dict[str, Node]()
        for layer in (*layers, *(level.set for level in cell.values()), overrides):
            for key, node in layer.items():
                if parts_of(key)[0] == AGENT:
                    agent.pop(key, None)  # so that the latest is also applied last
                    agent[key] = node
                else:
                    tree = tree.overridden({key: node})
        for level in cell.values():
            for key, size in level.magnitude.items():
                tree = tree.overridden({key: rescaled(tree, key, size, _DEFAULTS.find(parts_of(key)))})
        return tree, agent

    def _draw(self, case: str, overrides: Mapping[str, Node]) -> dict[str, Node]:
        stated = self._layered(self.sets, {}, overrides)[0].child("seed")
        seed, number = validate(Seeded, Node({"seed": stated} if stated else {})).seed, int(case.partition("-")[2])
        own_seed = node_at(int(stream(seed, number, "seed").random() * 2**31), self.scenario)
        return {"seed": own_seed} | {key: sample(stream(seed, number, key)) for key, sample in self.vary.items()}


def is_drawn(case: str) -> bool:
    """Whether this is the name of a drawn trial."""
    found = _DRAWN.fullmatch(case)
    return found is not None and int(found[1]) > 0
