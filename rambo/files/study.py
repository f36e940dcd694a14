"""A study: one scenario, and the cases that vary it. A bare scenario is a study with no cases."""

import os
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from rambo.errors import InputError
from rambo.files import bundled
from rambo.files.disk import is_file, locate
from rambo.files.hints import choices, quoted
from rambo.files.models import as_nodes, validate
from rambo.files.schema import Name, Section
from rambo.files.tree import Node
from rambo.files.yaml_text import read_yaml


class CaseSection(Section):
    name: Name
    set: dict[str, Any] = {}  # noqa: RUF012


class StudyFile(Section):
    format: Literal[1] = 1
    scenario: str
    set: dict[str, Any] = {}  # noqa: RUF012
    cases: tuple[CaseSection, ...] = ()


@dataclass(frozen=True)
class Study:
    path: Path
    base: Node  # the scenario, after the study's own `set`
    cases: Mapping[str, Mapping[str, Node]]  # each case's `set`

    def tree(self, case: str | None, overrides: Mapping[str, Any] | None) -> Node:
        """One case's scenario, not yet validated. The caller's overrides come last."""
        case = case and unicodedata.normalize("NFC", case)
        if case is None and self.cases:
            raise InputError(f"is a study, so name a case with --case; {choices('', self.cases)}", self.path)
        if case is not None and not self.cases:
            raise InputError(f"lists no cases, so leave out --case {quoted(case)}", self.path)
        if case is not None and case not in self.cases:
            raise InputError(f"unknown case {quoted(case)}; {choices(case, self.cases)}", self.path)
        return self.base.overridden({} if case is None else self.cases[case]).overridden(as_nodes(overrides))


def read_study(source: str | os.PathLike[str], prefer_study: bool = False) -> Study:
    """`source` is a file or a bundled name; `prefer_study` settles a name that a scene and a study share."""
    path = _find(os.fspath(source), prefer_study)
    tree = read_yaml(path)
    if not _is_study(tree):
        return Study(path, tree, {})
    listed = validate(StudyFile, tree)
    base = read_yaml(bundled.scenes().get(listed.scenario.lower()) or tree.path(["scenario"]))
    if _is_study(base):
        raise tree.fault("names a study, not a scenario", ["scenario"])
    cases: dict[str, Mapping[str, Node]] = {}
    for index, case in enumerate(listed.cases):
        if case.name in cases:
            raise tree.fault(f"two cases are named {quoted(case.name)}", ["cases", index, "name"])
        cases[case.name] = _entries(tree.find(["cases", index, "set"]))
    return Study(path, base.overridden(_entries(tree.child("set"))), cases)


def _is_study(tree: Node) -> bool:
    return bool(tree.child("scenario") or tree.child("cases"))


def _entries(section: Node | None) -> Mapping[str, Node]:
    return section.value if section and isinstance(section.value, dict) else {}


def _find(source: str, prefer_study: bool) -> Path:
    if is_file(source):
        return Path(source)
    names = bundled.scenes() | bundled.studies() if prefer_study else bundled.studies() | bundled.scenes()
    if source.lower() in names:
        return names[source.lower()]
    if not any(mark in source for mark in "./\\"):
        raise InputError(f"{quoted(source)} is neither a file nor a bundled name; {choices(source, names)}")
    return locate(source, Path())
