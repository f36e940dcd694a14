"""`rambo report --frame`."""

import dataclasses
import html
import re
import shutil

import numpy as np
import pytest
from numpy.testing import assert_allclose
from typer.testing import CliRunner

import rambo
from rambo.autonomy.settings import PlanningSettings
from rambo.cli.main import app
from rambo.runner.briefing import briefing_of
from rambo.viewer.reports.frame.analysis import analyse_frame
from rambo.viewer.reports.frame.sweep import reach_at
from tests.trials import saved, trial

FOUND = 8  # the agent has its first plan, and the whole target is still in view


def report(folder, number):
    return CliRunner().invoke(app, ["report", str(folder), "--frame", str(number)])


def page_of(folder, number):
    """Its markup, and its words."""
    done, file = report(folder, number), folder / f"frame-{number}.html"
    assert (done.exit_code, done.stdout) == (0, f"{file}\n"), done.output
    markup = file.read_text(encoding="utf-8")
    return markup, " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())


def reach_of(replay, t_s):
    return reach_at(replay, t_s, briefing_of(replay.scene), PlanningSettings())


def test_the_page_stands_alone_with_a_picture_for_each_stage_and_names_as_text(run_folder, odd_name, tmp_path):
    markup, words = page_of(shutil.copytree(run_folder, tmp_path / "moved"), FOUND)
    assert re.findall(r'(?:src|href)="([^;"]*)', markup) == ["data:image/svg+xml"] * 8
    assert f"to {odd_name}, the next goal" in words
    assert odd_name not in markup
    for said in ("run again on this one frame", "That agent was default", "Its own pose was", "The mean of"):
        assert said in words


def test_the_truth_the_votes_and_the_agents_own_pose_agree(replay):
    analysis = analyse_frame(replay, FOUND)
    assert_allclose(analysis.own.X_CB.matrix, analysis.true_X_CB.matrix, atol=0.02)
    assert analysis.X_CB.angle_to(analysis.true_X_CB) < np.radians(15)
    assert analysis.stages.turns_rad[analysis.stages.by_rotation].max() < np.radians(35)
    assert np.median(analysis.stages.turns_rad) > np.radians(60)


def test_a_blank_frame_has_a_page_that_says_what_is_missing(tmp_path):
    behind = {"time_limit_s": 0.1, "target.motion.position_m": [-3, 0, 1]}
    rambo.run("tumble", overrides=behind, out=tmp_path / "run")
    _, words = page_of(tmp_path / "run", 0)
    for said in ("frame is blank", "No corners", "no triples", "No votes", "found no pose", "no forecast"):
        assert said in words


def test_the_sweep_chooses_a_shorter_reach_as_the_arm_closes_in(replay, odd_name):
    early, late = (
        reach_of(replay, t_s) for t_s in (replay.log.frames.t_s[FOUND], replay.result.lit_at_s[odd_name] - 0.1)
    )
    assert early.name == late.name == odd_name
    assert late.chosen_s < early.chosen_s


def test_there_is_no_sweep_with_a_stale_forecast_or_nothing_left(replay):
    def changed(table, **columns):
        rows = dataclasses.replace(getattr(replay.log, table), **columns)
        return dataclasses.replace(replay, log=dataclasses.replace(replay.log, **{table: rows}))

    assert "no forecast" in reach_of(changed("forecasts", t_s=replay.log.forecasts.t_s - 60), 2.0)
    assert "nothing was left" in reach_of(changed("steps", dwell=np.ones_like(replay.log.steps.dwell)), 2.0)


@pytest.mark.parametrize("beyond", [False, True])
def test_a_frame_that_the_run_lacks_is_refused_with_the_range(run_folder, replay, beyond):
    count = len(replay.log.frames.t_s)
    done = report(run_folder, count if beyond else -1)
    assert done.exit_code == 2
    assert f"its frames are 0 to {count - 1}" in done.stderr


def test_a_batch_is_refused(tmp_path):
    saved(tmp_path / "batch", [trial("one", True)])
    done = report(tmp_path / "batch", 0)
    assert done.exit_code == 2
    assert "--frame: needs a run, and this is a batch" in done.stderr
