import pytest

from rambo.cli.batch import _figures
from rambo.evaluation.summary import summarise
from rambo.evaluation.tolerances import tolerance_costs, verdict
from rambo.scenario.scene import load_scene
from rambo.scenario.studies.reader import read_study
from rambo.viewer.reports.batch_report import write_batch_report
from tests.trials import saved, trial


def trials_of(losses):
    return [trial(f"case-{k}", k not in lost, {"tolerance": name}) for k in range(20) for name, lost in losses.items()]


def test_tolerances_are_ranked_by_the_success_that_each_loses_on_the_same_cases(tmp_path):
    trials = trials_of({"none": [0, 1], "mild": [0, 1, 2], "lucky": [0], "dear": range(1, 13)})
    summary = summarise(saved(tmp_path, trials[:-1]))
    found = [(cost.tolerance, cost.pairs, cost.cost) for cost in summary.tolerances]
    assert found == [("dear", 19, pytest.approx(10 / 19)), ("mild", 20, 0.05), ("lucky", 20, -0.05)]
    assert 0 < summary.tolerances[0].interval[0] < 10 / 19 < summary.tolerances[0].interval[1]
    assert "dear costs the most success: 52.6 points against none." in _figures(summary)
    assert "dear costs the most" in write_batch_report(tmp_path).read_text(encoding="utf-8")


def test_a_cost_that_chance_could_give_is_not_called_the_greatest():
    assert verdict(tolerance_costs(trials_of({"none": [], "mild": [3]}))).startswith("No tolerance")
    assert tolerance_costs([trial("a", True, {"agent": "default"}), trial("a", False, {"agent": "paper"})]) == []


def test_the_bundled_sweep_takes_each_of_the_scene_s_tolerances_in_turn():
    swept = {
        key: node.plain() for level in read_study("tolerances").sweep["tolerance"] for key, node in level.set.items()
    }
    scenario = load_scene("as-built").scenario
    stated = {f"as_built.{key}": value for key, value in scenario.as_built.model_dump().items()}
    assert swept == stated | {"camera.exposure_s": scenario.camera.exposure_s}
