"""Finding and reading a study's file."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import Field

from rambo.errors import InputError
from rambo.formats.disk import is_file, locate
from rambo.formats.fields import Document
from rambo.formats.hints import choices, quoted
from rambo.formats.models import validate
from rambo.formats.tree import Node, overlap, parts_of
from rambo.formats.yaml_text import read_yaml
from rambo.scenario import bundled
from rambo.scenario.distributions import read_distribution
from rambo.scenario.studies.study import MAX_TRIALS, Study, is_drawn
from rambo.scenario.studies.sweep import NamedSet, read_axis

RANDOM_TUMBLE = {
    "target.motion.attitude_xyzw": "attitude",
    "target.motion.spin_deg_s": {"direction": [10, 30]},
    "target.motion.inertia_kg_m2": "inertia",
}
RANDOM_START = {"target.motion.start_share": {"uniform": [0, 1]}}  # in its place, for a carried target
_KIND = "target.motion.kind"
_STUDY_KEYS = ("scenario", "cases", "trials", "vary", "sweep")


class StudyFile(Document):
    scenario: str
    """A file or a bundled name. It may be another study, whose `set`, `vary` and `sweep` are extended, and whose
    `cases` and `trials` are kept unless given again."""
    seed: int | None = None
    """The seed of the random draws, by default the scenario's."""
    set: dict[str, Any] = {}  # noqa: RUF012
    """Dotted keys, and the values that they take in every trial."""
    cases: tuple[NamedSet, ...] = ()
    """Trials that are listed by name."""
    trials: int | None = Field(default=None, ge=1, le=MAX_TRIALS)
    """How many trials to draw at random. They are named `trial-0001` and so on, and follow the listed cases."""
    vary: dict[str, Any] = {}  # noqa: RUF012
    """Dotted keys, each with the distribution from which a drawn trial takes its value."""
    sweep: dict[str, Any] = {}  # noqa: RUF012
    """Axes, each with its values. Every listed and drawn case is repeated in each cell, that is, for each combination
    of the swept values."""


def read_study(source: str | os.PathLike[str], prefer_study: bool = False) -> Study:
    """`source` is a file or a bundled name; `prefer_study` settles a name that a scene and a study share."""
    path = _find(os.fspath(source), prefer_study)
    scenario, files = _lineage(path)
    sets = tuple(_own_set(tree) for tree in files)
    vary, sweep = (
        {key: node for tree in files for key, node in tree.entries([part]).items()} for part in ("vary", "sweep")
    )
    listing = next((tree for tree in reversed(files) if tree.child("cases")), None)
    counts = [count for tree in files if (count := validate(StudyFile, tree).trials)]
    cases, trials = _cases(listing) if listing else {}, counts[-1] if counts else None
    default_vary = not any(tree.child("vary") for tree in files) and (trials is not None or not cases)
    if default_vary:
        fixed = [key for layer in sets for key in layer]
        defaults = RANDOM_START if _is_carried(scenario, sets) else RANDOM_TUMBLE
        vary = {key: Node.of(how) for key, how in defaults.items() if not any(overlap(key, f) for f in fixed)}
    study = Study(
        path=path,
        scenario=scenario,
        bare=not files,
        sets=sets,
        cases=cases,
        cases_after=max((count for count, tree in enumerate(files, 1) if tree is listing), default=0),
        draws_after={key: count for count, tree in enumerate(files, 1) for key in tree.entries(["vary"])},
        trials=trials,
        vary={key: read_distribution(key, node) for key, node in vary.items()},
        default_vary=default_vary,
        sweep={key: read_axis(key, node) for key, node in sweep.items()},
        definition=[
            scenario.plain(),
            list(cases),
            *(Node(dict(x)).plain() for x in (*sets, *cases.values(), vary, sweep)),
        ],
    )
    if listing and study.draws and (taken := next(filter(is_drawn, cases), None)):
        raise listing.fault(f"{quoted(taken)} is the name of a drawn trial; choose another", ["cases"])
    return study


def _is_carried(scenario: Node, sets: tuple[Mapping[str, Node], ...]) -> bool:
    for layer in sets:
        scenario = scenario.overridden({key: node for key, node in layer.items() if overlap(key, _KIND)})
    kind = scenario.find(parts_of(_KIND))
    return kind is not None and str(kind.value).lower() == "carried"


def _lineage(path: Path) -> tuple[Node, list[Node]]:
    """The scenario, and the studies that lead from it to this file."""
    files: list[Node] = []
    tree, seen = read_yaml(path), {path.resolve()}
    while any(tree.child(key) for key in _STUDY_KEYS):
        name = validate(StudyFile, tree).scenario.lower()
        path = (bundled.studies() | bundled.scenes()).get(name) or tree.path(["scenario"])
        if path.resolve() in seen:
            raise tree.fault("names a study that leads back to this one, and no scenario", ["scenario"])
        seen.add(path.resolve())
        files.insert(0, tree)
        tree = read_yaml(path)
    return tree, files


def _own_set(tree: Node) -> Mapping[str, Node]:
    seed = tree.child("seed")
    return {**({"seed": seed} if seed and seed.value is not None else {}), **tree.entries(["set"])}


def _cases(tree: Node) -> dict[str, Mapping[str, Node]]:
    cases: dict[str, Mapping[str, Node]] = {}
    for index, case in enumerate(validate(StudyFile, tree).cases):
        if case.name in cases:
            raise tree.fault(f"two cases are named {quoted(case.name)}", ["cases", index, "name"])
        cases[case.name] = tree.entries(["cases", index, "set"])
    return cases


def _find(source: str, prefer_study: bool) -> Path:
    if is_file(source):
        return Path(source)
    names = bundled.scenes() | bundled.studies() if prefer_study else bundled.studies() | bundled.scenes()
    if source.lower() in names:
        return names[source.lower()]
    if not any(mark in source for mark in "./\\"):
        raise InputError(f"{quoted(source)} is neither a file nor a bundled name; {choices(source, names)}")
    return locate(source, Path())
