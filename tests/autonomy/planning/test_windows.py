from contextlib import closing

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rambo.autonomy.planning.goals import LightDiode
from rambo.autonomy.planning.profiles import Limits, limits_of
from rambo.autonomy.planning.scene import Future, planning_scene_of
from rambo.autonomy.planning.survey import reach_windows
from rambo.autonomy.planning.windows import blank_windows, keeps_limits, next_hold
from rambo.interface import Forecast, Pose
from rambo.kinematics.clearance import envelope_of
from rambo.kinematics.forward import laser_pose
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene
from rambo.sim.bodies.target import free_body
from tests.bullet_arm import BulletArm

SCENE, DT, COUNT, DWELL_STEPS = load_scene("tumble"), 0.05, 160, 20


def tumbling():
    target = free_body(SCENE.scenario.target.motion)
    for _ in range(COUNT):
        yield target.X_WB.matrix
        target.advance(DT)


BRIEFING, FUTURE = briefing_of(SCENE), Future(0.0, DT, np.array([*tumbling()]), envelope_of(SCENE.mesh))
FORECAST = Forecast(t_s=DT * np.arange(COUNT), X_WB=FUTURE.X_WB)
PLANNING = planning_scene_of(BRIEFING, limits_of(SCENE.arm, 0.0, 1.0, 1.0), 0.002)


def blank(diode):
    return blank_windows(LightDiode(diode, SCENE.task, 0.9, (0.05, 0.95)).points, COUNT, np.zeros(6))


@pytest.fixture(scope="module", params=[1, 3], ids=["B", "D"])
def surveyed(request):
    """A diode, its windows with every instant worked out on its own, and which of them are open."""
    diode = SCENE.diodes[request.param]
    windows = blank(diode)
    instants = np.ndindex(windows.status.shape)
    is_open = np.array([next_hold(PLANNING, FUTURE, windows, point, k, k + 1, 0) == k for point, k in instants])
    assert 0.05 < is_open.mean() < 0.95
    return diode, windows, is_open.reshape(windows.status.shape)


def starts(is_open, length):
    return [k for k in range(len(is_open) - length) if is_open[k : k + length + 1].all()]


def test_the_lazy_search_finds_the_hold_that_a_full_scan_finds(surveyed):
    (diode, _, is_open), rng, found = surveyed, np.random.default_rng(0), 0
    windows = blank(diode)  # shared, so that later searches meet instants that earlier ones worked out
    for point, first, span, length in rng.integers(0, [len(is_open), COUNT, COUNT, 40], (400, 4)):
        stop = first + span
        expected = next((k for k in starts(is_open[point], length) if first <= k < stop), stop)
        assert next_hold(PLANNING, FUTURE, windows, point, first, stop, length) == expected
        found += expected < stop
    assert found > 20


def test_a_hopeless_search_looks_at_one_instant_a_dwell():
    far = FORECAST.X_WB.copy()
    far[:, 0, 3] += 5
    windows = blank(SCENE.diodes[0])
    before = windows.status.copy()
    assert next_hold(PLANNING, FUTURE._replace(X_WB=far), windows, 0, 0, COUNT, DWELL_STEPS) == COUNT
    assert 0 < (windows.status != before).sum() <= COUNT // DWELL_STEPS


def test_at_an_open_instant_the_beam_is_on_the_lens_and_the_arm_is_clear(surveyed):
    diode, windows, is_open = surveyed
    with closing(BulletArm(SCENE.urdf_path, SCENE.mesh)) as bullet:
        for point, k in np.argwhere(is_open)[::5]:
            (q, rates), X_WB = windows.states[point, k], Pose(FORECAST.X_WB[k])
            X_BL = X_WB.inverse() @ laser_pose(SCENE.arm, q)
            distance = np.linalg.norm(diode.p_BD - X_BL.p)
            assert_allclose(X_BL.apply(np.array([0, 0, distance])), diode.p_BD, atol=1e-7)
            assert SCENE.task.range_m[0] < distance < SCENE.task.range_m[1]
            assert np.arccos(min(1, -X_BL.R[:, 2] @ diode.axis_B)) < SCENE.task.acceptance_rad
            assert ((SCENE.arm.lower <= q) & (q <= SCENE.arm.upper) & (abs(rates) <= SCENE.arm.max_speed)).all()
            assert min(bullet.gaps(q, X_WB)) >= PLANNING.clearance


def test_the_rates_keep_the_beam_on_the_lens(surveyed):
    diode, windows, is_open = surveyed
    for point, k in np.argwhere(is_open)[::5]:
        q, rates = windows.states[point, k]
        X_BL = Pose(FORECAST.X_WB[k + 1]).inverse() @ laser_pose(SCENE.arm, q + rates * FUTURE.dt)
        assert np.linalg.norm(np.cross(diode.p_BD - X_BL.p, X_BL.R[:, 2])) < SCENE.task.lens_radius_m


def test_the_spans_are_the_union_of_all_holds(surveyed):
    diode, _, is_open = surveyed
    held = {k + i for row in is_open for k in starts(row, DWELL_STEPS) for i in range(DWELL_STEPS + 1)}
    spans = reach_windows(BRIEFING, FORECAST)[diode.name]
    assert held
    assert {k for k, t in enumerate(FORECAST.t_s) if any(start <= t <= end for start, end in spans)} == held


@pytest.mark.parametrize("count", [1, 2, DWELL_STEPS])
def test_a_forecast_shorter_than_the_dwell_has_no_windows(count):
    short = Forecast(t_s=FORECAST.t_s[:count], X_WB=FORECAST.X_WB[:count])
    assert reach_windows(BRIEFING, short) == {"A": [], "B": [], "C": [], "D": []}


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("kept", "broken"),
    [
        ((0.99, 0, 0), (1.01, 0, 0)),
        ((0.99, -1, 0), (1.01, -1, 0)),
        ((0, 1.99, 0), (0, 2.01, 0)),
        ((0, 0, 4.99), (0, 0, 5.01)),
        ((0.89, 1, 0), (0.91, 1, 0)),
    ],
    ids=["range", "range, coming back", "speed", "acceleration", "room to stop"],
)
def test_each_limit_is_judged_on_a_parabola(kept, broken, sign):
    limits, t = Limits(*np.array([[-1.0], [1.0], [2.0], [5.0]])), np.array([[-0.05], [0.0], [0.05]])
    verdicts = [keeps_limits(limits, *(sign * (q + v * t + a * t**2 / 2)), 0.05) for q, v, a in (kept, broken)]
    assert verdicts == [True, False]
