"""The bundled scenes that have more than a free target and diodes, from the run to the report."""

import dataclasses

import numpy as np
import pytest

import rambo
from rambo.cli.run import summary
from rambo.evaluation.accuracy import aim_error_mm, from_deck, gaps_of
from rambo.recording.replay import open_replay
from rambo.viewer.reports import run_charts, series
from rambo.viewer.reports.run_report import write_run_report
from rambo.viewer.reports.sheet import PAGE
from rambo.viewer.video.cell_view import CellView


def test_the_laboratory_is_won_and_shows_its_carrier(tmp_path):
    assert rambo.run("laboratory", out=tmp_path).success
    replay = open_replay(tmp_path)
    view, moment = CellView(replay, (320, 240)), replay.at(1.0)
    sunk = moment.X_W_carrier.copy()
    sunk[:, 2, 3] -= 100
    changed = view.draw(moment).copy() != view.draw(dataclasses.replace(moment, X_W_carrier=sunk))
    assert changed.any(2).mean() > 0.02
    assert gaps_of(replay.log.steps, replay.scene)["the carrier"].min() > 0.02
    assert run_charts.motion_chart(PAGE, replay)


def test_the_tethered_target_is_held_through_an_impulse_and_its_tether_is_shown(tmp_path):
    assert rambo.run("tethered", overrides={"time_limit_s": 5}, out=tmp_path).lit_at_s
    replay = open_replay(tmp_path)
    noticed_s = [start_s for name, start_s, _ in replay.phases if name == "relearn"]
    assert 0 < noticed_s[0] - replay.impulses[0][0] < 0.15
    assert run_charts.tether_chart(PAGE, replay)
    view, moment = CellView(replay, (320, 240)), replay.at(1.0)
    with_tether = view.draw(moment).copy()
    vars(replay)["tether"] = None
    assert (with_tether != view.draw(moment)).any(2).sum() > 50


def test_a_diode_is_lit_from_a_moving_deck_and_the_deck_is_shown(tmp_path):
    assert rambo.run("deck", overrides={"task.diodes": ["A"], "time_limit_s": 5}, out=tmp_path).success
    replay = open_replay(tmp_path)
    assert aim_error_mm(from_deck(replay.log.steps, replay.scene), replay.scene.arm, replay.diodes) < 2
    assert run_charts.base_chart(PAGE, replay)
    view, moment = CellView(replay, (320, 240)), replay.at(1.0)
    np.testing.assert_allclose(moment.X_W0, replay.scene.deck.X_WD(1.0), atol=1e-12)
    still = dataclasses.replace(replay, scene=dataclasses.replace(replay.scene, deck=None))
    still_view, at_rest = CellView(still, (320, 240)), dataclasses.replace(moment, X_W0=replay.scene.arm.X_W0)
    still_view.orbit = view.orbit
    assert (view.draw(moment) != still_view.draw(at_rest)).any(2).mean() > 0.05


def test_the_handle_is_held_and_reported(tmp_path):
    result = rambo.run("handle", out=tmp_path)
    assert "Held   1 of 1: bar at" in summary(result)
    assert "Lit" not in summary(result)
    replay = open_replay(tmp_path)
    handle, holding = replay.scene.task.handles[0], replay.log.steps.dwell[:, 0] > 0
    assert holding.sum() == pytest.approx(240 * handle.dwell_s, abs=3)
    worst = np.array(series.hold(replay, handle))[:, holding].max(1)
    assert (worst <= [handle.within_m, handle.within_rad, handle.within_m_s]).all()
    page = write_run_report(tmp_path, video=False).read_text(encoding="utf-8")
    assert ("<h2>Handles</h2>" in page, "<h2>Diodes</h2>" in page) == (True, False)
