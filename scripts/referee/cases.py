"""The benchmark's suites: where their cases are, and their reference times."""

import copy
import csv
from pathlib import Path

import yaml

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SUITES = sorted(path.stem for path in (HERE / "times").glob("*.csv"))


def suite_path(suite: str) -> Path:
    """A suite's cases are the bundled study of that name."""
    return ROOT / "configs" / "studies" / f"{suite}.yaml"


def reference_times(suite: str) -> dict[str, float]:
    """Seconds for each case, in the suite's order."""
    with (HERE / "times" / f"{suite}.csv").open() as file:
        return {row["name"]: float(row["reference_time_s"]) for row in csv.DictReader(file)}


def load_case(suite: str, name: str) -> dict:
    """The suite's scenario with one case's overrides, and its mesh path made absolute."""
    study = yaml.safe_load(suite_path(suite).read_text())
    scene_path = ROOT / "scenes" / f"{study['scenario']}.yaml"
    defaults = yaml.safe_load(scene_path.with_stem("tumble").read_text())  # which spells out what others may omit
    scene = merged(defaults, yaml.safe_load(scene_path.read_text()))
    scene["target"]["mesh"] = scene_path.parent / scene["target"]["mesh"]
    case = next(case for case in study["cases"] if case["name"] == name)
    return with_overrides(scene, study.get("set", {}) | case["set"])


def merged(defaults: dict, given: dict) -> dict:
    return defaults | {
        key: merged(defaults.get(key, {}), value) if isinstance(value, dict) else value for key, value in given.items()
    }


def with_overrides(scene: dict, overrides: dict) -> dict:
    scene = copy.deepcopy(scene)
    for dotted, value in overrides.items():
        *parents, key = dotted.split(".")
        node = scene
        for parent in parents:
            node = node[parent]
        node[key] = value
    return scene
