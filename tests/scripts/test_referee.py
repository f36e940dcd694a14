"""The benchmark's own files. tests/runner/test_verdicts.py holds the referee's verdicts against rambo's."""

import ast

import numpy as np
import pytest
import yaml

from rambo.scenario.scene import load_scene
from scripts.referee import cases


def test_the_benchmark_imports_nothing_of_rambo():
    imported = set()
    for script in cases.HERE.rglob("*.py"):
        for node in ast.walk(ast.parse(script.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module or "")
    packages = {name.partition(".")[0] for name in imported}
    assert {"pybullet", "mitsuba"} <= packages
    assert not packages & {"rambo", "tests", "benchmarks", "scripts", "importlib"}


@pytest.mark.parametrize("suite", cases.SUITES)
def test_every_case_has_a_reference_time(suite):
    listed = yaml.safe_load(cases.suite_path(suite).read_text())["cases"]
    assert list(cases.reference_times(suite)) == [case["name"] for case in listed]
    assert cases.load_case(suite, listed[0]["name"])["target"]["mesh"].is_file()


@pytest.mark.parametrize("suite", cases.SUITES)
def test_the_referee_and_rambo_read_a_case_alike(suite):
    """The referee takes its defaults from tumble.yaml, and rambo from its schemas."""
    case = f"{suite}-002"
    theirs = cases.load_case(suite, case)
    ours = load_scene(cases.suite_path(suite), case).scenario.model_dump(mode="json")
    assert ours["time_limit_s"] == theirs["time_limit_s"]
    for section in ("arm", "camera", "task", "world"):
        for key in theirs[section].keys() - {"model"}:
            given, found = theirs[section][key], ours[section][key]
            assert given.items() <= found.items() if isinstance(given, dict) else given == found, key
    for key in theirs["target"]["motion"].keys() - {"kind"}:
        np.testing.assert_allclose(ours["target"]["motion"][key], theirs["target"]["motion"][key], atol=1e-5)
