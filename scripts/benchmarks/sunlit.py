"""The sunlit camera: its pace in a batch, and its speed and its light against Mitsuba's."""

from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np

import rambo
from benchmarks.table import Figure
from rambo.recording.batch_folder import read_batch
from rambo.recording.replay import Replay
from rambo.runner.agents import choose_agent
from rambo.runner.play import play
from rambo.scenario.scene import Scene, load_scene
from rambo.sim.scenery import scenery_of
from rambo.sim.sensors.camera import WristCamera
from rambo.sim.sensors.imager import Exposure
from rambo.sim.state import WorldState

SUNLIT = {"camera.renderer": "sunlit", "target.finish": "spacecraft", "world.backdrop": "earth"}
SUITES, _VIEWS = ("concave", "round"), 12
Case = tuple[Scene, list[WorldState]]


def batch_pace(trials: int) -> Figure:
    """From the outside, so the workers' start and each trial's set-up count."""
    rambo.run("orbit", agent="oracle", save=False)  # compiles, if need be
    with TemporaryDirectory() as out:
        began = perf_counter()
        summary = rambo.batch("concave", first=trials, agents="oracle", overrides=SUNLIT, jobs=1, out=out)
        wall_s = perf_counter() - began
        ratio = sum(trial.findings.sim_time_s for trial in read_batch(Path(out)).trials) / wall_s
    measured = f"{ratio:.1f}; {summary.successes} of {summary.trials} won"
    return Figure(
        "Simulated time over wall time, a sunlit batch of `concave` with `oracle`", "≥ 5", measured, ratio >= 5
    )


def against_mitsuba(cases: int) -> tuple[list[Figure], list[str]]:
    try:
        from benchmarks import raytraced
    except ImportError as error:
        return [], [f"Mitsuba was not measured ({error}). It needs `pip install mitsuba` and Debian's `libllvm19`."]
    figures = []
    for suite in SUITES:
        played = [_played(suite, number + 1) for number in range(cases)]
        figures += [_speed(suite, played, raytraced.sunlight.Earth), *raytraced.agreement(suite, played)]
    return figures, []


def _played(suite: str, number: int) -> Case:
    """The scene, and instants spread evenly over a run with true poses."""
    case = f"{suite}-{number:03}"
    scene = load_scene(suite, case, SUNLIT | {"world.earth.toward": [0.85, 0, -0.5]})  # where sunlight.py has it
    log = play(load_scene(suite, case), choose_agent("oracle")).log
    return scene, [*map(Replay(scene, log).state, np.linspace(0, len(log.steps.t_s) - 1, _VIEWS).astype(int))]


def _speed(suite: str, cases: list[Case], reference: type) -> Figure:
    ours_ms, theirs_ms = np.mean([_frame_times_ms(scene, states, reference) for scene, states in cases], axis=0)
    measured = f"{theirs_ms / ours_ms:.1f}×: {ours_ms:.2f} ms against {theirs_ms:.0f} ms; {_VIEWS * len(cases)} frames"
    name = f"`sunlit` against `sunlight.py:Earth`, same views of `{suite}`"
    return Figure(name, "≥ 15×", measured, bool(theirs_ms >= 15 * ours_ms))


def _frame_times_ms(scene: Scene, states: list[WorldState], reference: type) -> tuple[float, float]:
    theirs = reference(scene.scenario.model_dump(mode="json"))
    with closing(WristCamera(scene, scenery_of(scene))) as camera:
        return (
            _mean_ms(lambda state: camera.develop(Exposure(0, state)), states),
            _mean_ms(
                lambda at: theirs.render("wrist", at.t_s, at.camera_pose(scene.arm).matrix, at.X_WB.matrix), states
            ),
        )


def _mean_ms(draw: Callable[[WorldState], object], states: list[WorldState]) -> float:
    """Of the second pass, since the first compiles."""
    for _ in range(2):
        times_ms = []
        for state in states:
            began = perf_counter()
            draw(state)
            times_ms.append(1e3 * (perf_counter() - began))
    return mean(times_ms)
