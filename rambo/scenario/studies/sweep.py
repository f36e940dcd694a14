"""A study's `sweep`: axes, whose levels combine into cells."""

import itertools
import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from rambo.errors import InputError
from rambo.formats.fields import Name, Section, repeated
from rambo.formats.hints import quoted
from rambo.formats.models import validate
from rambo.formats.tree import Node, parts_of
from rambo.scenario.distributions import node_at, numbers

AGENT = "agent"  # as a key it chooses the agent, and as a prefix it sets the agent's keys


class NamedSet(Section):
    """A listed case, or a variant in a sweep."""

    name: Name
    """The name by which `--case` and the table of trials know it."""
    set: dict[str, Any] = {}  # noqa: RUF012
    """Dotted keys, and the values that they take in this case."""


class _Variants(Section):
    variants: tuple[NamedSet, ...]


@dataclass(frozen=True)
class Level:
    """One value of an axis."""

    value: Any  # as tables show it
    set: Mapping[str, Node] = field(default_factory=dict)
    magnitude: Mapping[str, Node] = field(default_factory=dict)  # of vectors that keep their directions

    @property
    def label(self) -> str:
        if isinstance(self.value, str):
            return self.value
        return json.dumps(self.value, separators=(",", ":"), ensure_ascii=False)


Axes = Mapping[str, Sequence[Level]]
Cell = Mapping[str, Level]


def cells_of(axes: Axes) -> Iterator[Cell]:
    """Every mix of levels, with the agent last. With no axes there is one empty cell."""
    names = sorted(axes, key=lambda name: name == AGENT)
    return (dict(zip(names, levels, strict=True)) for levels in itertools.product(*(axes[name] for name in names)))


def suffix_of(cell: Cell) -> str:
    """What a cell adds to a trial's name."""
    return "@" + ",".join(f"{axis}={level.label}" for axis, level in cell.items()) if cell else ""


def read_axis(key: str, node: Node) -> list[Level]:
    def fault(cause: str) -> InputError:
        return node.fault(cause, ["sweep", key])

    form = list(node.value) if isinstance(node.value, dict) else None
    if isinstance(node.value, list):
        levels = [Level(item.plain(), set={key: item}) for item in node.value]
    elif form == ["magnitude"]:
        sizes = node.nearest(form)
        if not isinstance(sizes.value, list) or (found := numbers(sizes)) is None or found.ndim > 1 or found.min() < 0:
            raise fault("magnitude takes a list of numbers that are not negative, like [10, 30, 60]")
        levels = [Level(item.value, magnitude={key: item}) for item in sizes.value]
    elif form == ["variants"]:
        variants = enumerate(validate(_Variants, node).variants)
        levels = [Level(each.name, set=node.entries(["variants", k, "set"])) for k, each in variants]
    else:
        raise fault("expected a list of values in [brackets], {magnitude: [...]} or {variants: [...]}")
    if not levels:
        raise fault("lists no values")
    if twice := repeated(level.label for level in levels):
        raise fault(f"lists {quoted(twice)} twice; write decimals with a point")
    return levels


def rescaled(tree: Node, key: str, size: Node, default: Node | None) -> Node:
    """The vector at a key, or else its default, with a new length."""
    node = tree.find(parts_of(key)) or default
    vector = numbers(node) if node else None
    if vector is None or vector.ndim != 1:
        raise size.fault("is not a vector of the scenario, so it has no magnitude", ["sweep", key])
    if not vector.any():
        raise size.fault("is all zeros, so it has no direction to keep; set or vary it", ["sweep", key])
    return node_at(vector * size.plain() / math.hypot(*vector), size)
