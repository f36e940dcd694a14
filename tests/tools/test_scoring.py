import csv
import json

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import rambo
from rambo.cli.track import track_run
from rambo.interface import Pose, PoseEstimate
from rambo.recording.replay import open_replay
from rambo.recording.shots import shots_of
from rambo.tools.scoring import Score, answers_of


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    """A cube's run with blur and a blackout, and each frame and true view as it was live."""
    folder, live = tmp_path_factory.mktemp("scored"), {}

    def watch(episode, seen, belief):
        live.update({frame.t_s: (frame.image, episode.true_view(frame)) for frame in seen.frames})

    overrides = {"time_limit_s": 0.7, "camera.blackouts_s": [[0.49, 0.55]], "camera.exposure_s": 0.004}
    rambo.run("cube", overrides=overrides, out=folder, watcher=watch)
    return folder, live


class Scripted:
    def __init__(self, answer):
        self.answer, self.priors = answer, []

    def estimate(self, frame, prior):
        self.priors.append(prior)
        return [PoseEstimate(X_CB=X_CB)] if (X_CB := self.answer(frame.t_s)) else []


def test_the_frames_and_truth_are_those_of_the_live_run(recorded):
    folder, live = recorded
    for shot, (image, X_CB) in zip(shots_of(open_replay(folder), 8), live.values(), strict=True):
        assert (shot.frame.image == image).all()
        np.testing.assert_allclose(shot.X_CB.matrix, X_CB.matrix, atol=1e-9)


def test_a_known_error_is_measured_with_and_without_symmetry(recorded):
    folder, live = recorded
    replay = open_replay(folder)
    wrong = Pose.of(Rotation.from_euler("z", 92, degrees=True).as_matrix(), [0, 0, 0.003])
    estimator = Scripted(lambda t_s: live[t_s][1] @ wrong if t_s > 0 else None)
    score = Score(replay.scene.mesh, list(answers_of(replay, estimator))).summary()
    assert [score[key] for key in ("frames", "in_view", "found", "found_out_of_view")] == [21, 19, 18, 2]
    exact, alike = score["exact"], score["up_to_symmetry"]
    assert (exact["correct"], alike["correct"], score["symmetries"]) == (0, 18, 24)
    assert exact["attitude_error_deg"]["median"] == pytest.approx(92)
    assert alike["attitude_error_deg"]["worst"] == pytest.approx(2)
    assert alike["position_error_mm"]["p95"] == pytest.approx(3)
    assert alike["vertex_error_mm"]["median"] == pytest.approx(np.hypot(3, 2 * np.hypot(90, 90) * np.sin(np.pi / 180)))
    assert [exact[key] for key in ("within_5cm_5deg", "add_correct", "adds_correct")] == [0, 0, 18]
    assert [alike[key] for key in ("within_5cm_5deg", "add_correct", "adds_correct")] == [18, 18, 18]
    assert exact["add_mm"]["mean"] == pytest.approx(np.hypot(3, 2 * np.hypot(90, 90) * np.sin(np.radians(46))))
    assert exact["adds_mm"]["mean"] == pytest.approx(alike["vertex_error_mm"]["median"])
    nearness = [1 / np.linalg.norm(X_CB.p) for t_s, (_, X_CB) in live.items() if t_s > 0 and not 0.49 < t_s < 0.55]
    assert alike["speed_score"]["mean"] == pytest.approx(np.radians(2) + 0.003 * np.mean(nearness))
    assert estimator.priors[:2] == [None, None]
    assert np.degrees(estimator.priors[-1].X_CB.angle_to(live[max(live)][1] @ wrong)) < 2  # its own, not the truth


def test_the_command_scores_the_named_agent_and_never_reads_the_runs_own(recorded, tmp_path, capsys):
    folder, _ = recorded
    (folder / "agent.yaml").write_text("not: [an agent")
    track_run(folder, "default", ["agent.pose.edge_spacing_px=9"], tmp_path / "poses.csv", as_json=True)
    score = json.loads(capsys.readouterr().out)
    assert score["up_to_symmetry"]["correct"] == 19
    with (tmp_path / "poses.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [row["frame"] for row in rows if row["status"] == "lost"] == ["15", "16"]
    assert rows[15]["x_m"] == rows[15]["sym_vertex_error_mm"] == ""
    assert float(rows[-1]["z_m"]) == pytest.approx(float(rows[-1]["true_z_m"]), abs=0.005)


def test_an_estimator_that_finds_nothing_scores_nothing(recorded, capsys, monkeypatch):
    monkeypatch.setattr("rambo.runner.agents.AgentChoice.estimator", lambda *_: Scripted(lambda t_s: None))
    track_run(recorded[0], "default", [], None, as_json=False)
    assert "a pose for 0 of the 19 frames" in capsys.readouterr().out


@pytest.mark.parametrize(("agent", "settings", "word"), [("oracle", [], "true poses"), ("default", ["seed=1"], "seed")])
def test_refusals(recorded, agent, settings, word):
    with pytest.raises(rambo.InputError, match=word):
        track_run(recorded[0], agent, settings, None, as_json=False)
