"""The planner's answers depend on its arguments alone, and the executive's states on what it is told."""

import math
import pickle
import subprocess
import sys
from dataclasses import dataclass

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rambo.autonomy.executive import Executive, State, TargetEstimate
from rambo.autonomy.planning.planner import Planner
from rambo.autonomy.planning.scene import least_gap
from rambo.autonomy.settings import PlanningSettings
from rambo.interface import Pose
from rambo.kinematics.forward import laser_pose
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene

SCENE = load_scene("cube")
BRIEFING = briefing_of(SCENE)
AT_REST = np.array([np.radians(SCENE.scenario.arm.start_deg), np.zeros(6)])
FACING = Pose.from_quaternion([0, 0, 1, 0], SCENE.scenario.target.motion.position_m)  # diode A faces the arm
AT_THE_TOOL = Pose.of(np.eye(3), laser_pose(SCENE.arm, AT_REST[0]).apply(np.array([0, 0, 0.1])))


@dataclass(eq=False)
class Still:
    """A predictor of a target at rest, whose position's σ grows from `sigma_m` while it is unseen."""

    X_WB: Pose = FACING
    sigma_m: float = 0.0
    drift_m_s: float = 0.0
    spin_sigma: float = 0.0
    seen_s: float = 0.0
    first_seen_s: float = 0.0

    def pose(self):
        return self.X_WB, self.covariance(self.seen_s)

    def covariance(self, t_s):
        return np.diag([0, 0, 0, (self.sigma_m + self.drift_m_s * (t_s - self.seen_s)) ** 2, 0, 0])

    def poses(self, from_s, dt, count):
        return np.tile(self.X_WB.matrix, (count, 1, 1))


def new_planner(**settings):
    return Planner(BRIEFING, PlanningSettings(**settings))


def told(motion):
    return TargetEstimate(motion, glimpsed=False, last_seen=lambda: motion and motion.X_WB)


@pytest.mark.parametrize(("sigma_m", "margin_m"), [(0.005, 0.0), (0.03, 2 * 0.03 - 0.02), (1.0, 0.1)])
def test_the_target_is_grown_by_the_error_that_the_clearance_does_not_cover(sigma_m, margin_m):
    planner = new_planner()
    envelope = planner.future(0.0, Still(sigma_m=sigma_m)).envelope
    assert envelope.radius == pytest.approx(SCENE.mesh.radius + margin_m)
    assert_allclose(envelope.planes[:, 3], (SCENE.mesh.vertices @ envelope.planes[:, :3].T).max(0) + margin_m)


def test_no_covariance_is_asked_for_where_no_margin_is_wanted():
    planner, motion = new_planner(clearance_sigmas=0), Still()
    motion.covariance = pytest.fail
    assert planner.future(0.0, motion).envelope.radius == SCENE.mesh.radius
    assert not planner.is_too_uncertain(1.0, motion)


def test_planning_changes_nothing_in_the_planner():
    planner = new_planner()

    def contents():
        return pickle.dumps({name: value for name, value in vars(planner).items() if name != "_order_search"})

    before = contents()
    for motion in (Still(sigma_m=0.03), Still(AT_THE_TOOL, sigma_m=1.0)):
        future = planner.future(0.0, motion)
        planner.plan(0.0, AT_REST, future, ["A"])
        planner.move(0.0, AT_REST, future, AT_REST + np.array([[0.1], [0.0]]))
        planner.stop(0.0, AT_REST, future)
    assert contents() == before


def test_a_stop_avoids_the_target_that_it_is_given_and_not_that_of_the_last_plan():
    planner, state = new_planner(), AT_REST
    beside = Pose.of(np.eye(3), laser_pose(SCENE.arm, state[0]).apply(np.array([0, 0, 0.22])))
    close = planner.future(0.0, Still(beside, sigma_m=1.0))
    planner.plan(0.0, state, close, ["A"])
    assert_array_equal(planner.stop(0.0, state, close.standing_at(None)).route.states[-1], state)
    evasion = planner.stop(0.0, state, close)
    assert evasion.future is close
    assert np.abs(evasion.route.states[-1] - state).max() > 0.02


def test_a_stop_that_cannot_keep_the_margin_goes_without_it():
    planner = new_planner()
    beside_the_column = Pose.of(np.eye(3), [0.33, 0.0, 0.3])
    trajectory = planner.stop(0.0, AT_REST, planner.future(0.0, Still(beside_the_column, sigma_m=1.0)))
    assert trajectory.future.envelope.radius == SCENE.mesh.radius
    assert_array_equal(trajectory.route.states[-1], AT_REST)


def test_with_no_target_only_the_rest_of_the_scene_counts():
    planner = new_planner()
    touching = planner.future(0.0, Still(AT_THE_TOOL))
    far, absent = (touching.standing_at(X_WB) for X_WB in (Pose.of(np.eye(3), [9, 9, 9]), None))
    gaps = [least_gap(planner.scene, each, 0, 0.0, AT_REST[0], np.empty((7, 4, 4))) for each in (touching, far, absent)]
    assert not len(absent.X_WB)
    assert gaps[0] < planner.scene.clearance < gaps[1] == gaps[2]


@pytest.mark.parametrize(("drift_m_s", "lost"), [(0.1, [False, False, True, True]), (0.0, [False, False, False, True])])
def test_an_unseen_target_is_given_up_sooner_the_more_uncertain_it_is(drift_m_s, lost):
    executive = Executive(new_planner(), 0.0, AT_REST)
    assert [executive.has_lost(t, Still(drift_m_s=drift_m_s)) for t in (0.0, 0.45, 0.55, 10.1)] == lost


def test_the_executive_passes_through_each_state():
    executive, motion = Executive(new_planner(), 0.0, AT_REST), Still(spin_sigma=math.inf)
    events = [
        (0.0, None, ["A"], State.SEARCH, False),
        (0.1, motion, ["A"], State.LEARN, False),
        (0.6, motion, ["A"], State.EXECUTE, True),  # it has waited long enough for the spin
        (0.61, motion, ["A"], State.EXECUTE, False),
        (0.62, Still(spin_sigma=math.inf, first_seen_s=0.6), ["A"], State.EXECUTE, True),  # a new track
        (0.7, motion, [], State.DONE, True),
        (10.1, motion, [], State.SEARCH, False),
    ]
    for t, track, remaining, state, replanned in events:
        assert (executive.update(t, AT_REST, told(track), remaining), executive.state) == (replanned, state)
    assert executive.plan is None


def test_the_phase_follows_the_trajectory_and_shows_an_impulse():
    executive = Executive(new_planner(), 0.0, AT_REST)
    assert executive.phase(0.0) == "search"
    executive.update(0.0, AT_REST, told(Still()), ["A"])
    goal, hold_s = executive.goal(0.0)
    assert (goal.name, executive.phase(hold_s - 0.01), executive.phase(hold_s)) == ("A", "reach", "hold")
    executive.note_impulse(hold_s)
    assert [executive.phase(hold_s + later) for later in (0.1, 0.5)] == ["relearn", "hold"]


def test_the_default_agent_does_not_import_the_1989_planner():
    code = "import sys, rambo.autonomy.agent; print(*(name for name in sys.modules if 'paper1989.planning.' in name))"
    imported = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert imported == ["rambo.autonomy.paper1989.planning.order"]  # which has no kernels
