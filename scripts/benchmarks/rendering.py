"""The two renderers on the same views."""

from contextlib import closing
from dataclasses import replace
from statistics import mean
from time import perf_counter

from benchmarks.episodes import Timed
from benchmarks.table import Figure
from rambo.scenario.scene import Scene
from rambo.sim.scenery import scenery_of
from rambo.sim.sensors.camera import WristCamera


def drawn_by(renderer: str, scene: Scene) -> Scene:
    camera = scene.scenario.camera.model_copy(update={"renderer": renderer})
    return replace(scene, scenario=scene.scenario.model_copy(update={"camera": camera}))


def renderers(episodes: list[Timed]) -> Figure:
    fast_ms: list[float] = []
    pybullet_ms: list[float] = []
    for timed in episodes:
        fast_ms += _frame_times_ms("fast", timed)
        pybullet_ms += _frame_times_ms("pybullet", timed)
    fast, pybullet = mean(fast_ms), mean(pybullet_ms)
    measured = f"{pybullet / fast:.0f}×: {fast:.2f} ms against {pybullet:.1f} ms; {len(fast_ms)} frames"
    return Figure("`fast` against PyBullet's renderer, same frames", "≥ 15×", measured, pybullet >= 15 * fast)


def _frame_times_ms(renderer: str, timed: Timed) -> list[float]:
    scene, times_ms = drawn_by(renderer, timed.scene), []
    with closing(WristCamera(scene, scenery_of(scene))) as camera:
        camera.develop(timed.views[0])
        for view in timed.views:
            began = perf_counter()
            camera.develop(view)
            times_ms.append(1e3 * (perf_counter() - began))
    return times_ms
