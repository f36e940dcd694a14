import signal
import time

import numpy as np
import pytest
from numba import njit

import rambo
from rambo.interface import Belief, Command
from rambo.recording.folder import RunWriter, read_run
from rambo.runner.agents import choose_agent
from rambo.runner.compiling import MESSAGE, CompileWatch
from rambo.runner.episode import Episode
from rambo.runner.interruption import Interrupted
from rambo.runner.play import play
from rambo.scenario.scene import load_scene
from tests.scripted import SMALL_CAMERA, Script, facing_scene, scene_with

BRIEF = SMALL_CAMERA | {"time_limit_s": 0.1}


def writer_in(folder):
    return RunWriter(folder, "test", lambda _: None)


def test_reset_starts_the_same_episode_again():
    with Episode(facing_scene()) as episode:
        with pytest.raises(RuntimeError, match="reset"):
            episode.step(Command(q=np.zeros(6), qd=np.zeros(6)))
        runs = []
        for _ in range(2):
            seen = [episode.reset()]
            while not episode.ending:
                seen.append(episode.step(Command(q=seen[0].q + 1e-4, qd=np.zeros(6), laser_on=True)))
            runs.append([(each.t_s, each.q, each.lit, [frame.image for frame in each.frames]) for each in seen])
        assert episode.ending.kind == "success"
        np.testing.assert_equal(*runs)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_a_readable_run(tmp_path, number):
    def believe(seen):
        if seen.t_s == 0.25:
            signal.raise_signal(number)
        return Belief()

    outside = signal.signal(number, signal.SIG_DFL)
    with pytest.raises(Interrupted) as caught:
        play(scene_with(), Script(believe=believe), writer_in(tmp_path))
    assert signal.signal(number, outside) == signal.SIG_DFL
    saved = read_run(tmp_path)
    assert saved.result == caught.value.result
    assert (saved.result.outcome, saved.result.sim_time_s, saved.log.steps.t_s[-1]) == ("interrupted", 0.25, 0.25)


def test_a_fault_in_the_agent_is_raised_and_the_log_is_kept(tmp_path):
    with pytest.raises(ZeroDivisionError):
        play(scene_with(), Script(laser=lambda t: 1 / (t < 0.1)), writer_in(tmp_path))
    saved = read_run(tmp_path)
    assert saved.result is None
    assert saved.log.steps.t_s[-1] == pytest.approx(0.1, abs=0.01)


def test_compiling_is_announced_once_and_kept_out_of_the_times(capsys, monkeypatch):
    def believe(seen):
        began = time.perf_counter()
        if seen.t_s in (0.1, 0.2):
            njit(lambda: 1)()
        return Belief(stage_times_s={"think": time.perf_counter() - began})

    play(facing_scene(), Script())
    capsys.readouterr()
    monkeypatch.setattr(CompileWatch, "_announced", False)
    played = play(facing_scene(), Script(believe=believe))
    assert capsys.readouterr().err == MESSAGE + "\n"
    assert played.result.stages["think"].calls == len(played.log.steps.t_s) - 2
    assert played.result.compile_time_s > 0
    assert set(played.result.stages) == {"think", "physics", "render", "agent_frame", "agent_between"}


def test_a_moved_run_folder_runs_again_by_itself(tmp_path):
    first = rambo.run(
        "satellite", overrides=BRIEF | {"agent.planning.period_s": 0.7}, agent="oracle", out=tmp_path / "a"
    )
    assert (first.privileged, first.folder) == (True, str(tmp_path / "a"))
    moved = (tmp_path / "a").rename(tmp_path / "b")
    scene, steps = load_scene(moved / "scenario.yaml"), read_run(moved).log.steps
    assert scene.mesh_path.parent == scene.urdf_path.parent == moved / "assets"
    assert choose_agent(moved / "agent.yaml").settings.planning.period_s == 0.7
    rambo.run(moved / "scenario.yaml", agent=moved / "agent.yaml", out=moved, force=True)
    np.testing.assert_equal(vars(read_run(moved).log.steps), vars(steps))


def test_a_run_need_not_be_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = rambo.run("tumble", overrides=BRIEF, save=False)
    assert isinstance(result, rambo.Result)
    assert result.folder is None
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"agent": "orakle"}, "unknown agent .* oracle"),
        ({"overrides": {"agent.planning.period": 1}}, "agent.planning.period: unknown key"),
        ({"overrides": {"camera.rate_hz": -1}}, "camera.rate_hz"),
    ],
)
def test_bad_input_is_refused_before_a_folder_is_made(tmp_path, arguments, message):
    with pytest.raises(rambo.InputError, match=message):
        rambo.run("tumble", out=tmp_path / "run", **arguments)
    assert not list(tmp_path.iterdir())
