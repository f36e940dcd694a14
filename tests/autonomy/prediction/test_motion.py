import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation
from scipy.stats import chi2

from rambo.autonomy.executive import Executive
from rambo.autonomy.planning.planner import Planner
from rambo.autonomy.prediction import kalman
from rambo.autonomy.prediction.body import body_at_rest, propagate
from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.settings import PlanningSettings, PredictionSettings
from rambo.geometry import Pose
from rambo.geometry.displacement import pose_error
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene
from rambo.sim.bodies.body import Wrench
from rambo.sim.bodies.free import FreeBody

MESH = load_scene("tumble").mesh
SIGMAS = np.repeat([2e-4, 3e-5], 3)
COVARIANCE = np.diag(SIGMAS**2)
FRAME_S = 1 / 30


def tumble(seed, spin_deg_s):
    """The simulator's own dynamics, which share no code with the filter's, and its inertia at a trace of 3."""
    random = np.random.default_rng(seed)
    spreads, axes, spin = random.uniform(0.2, 1, 3), Rotation.random(random_state=random), random.normal(size=3)
    inertia = axes.as_matrix() @ np.diag(spreads.sum() - spreads) @ axes.inv().as_matrix()
    body = FreeBody(
        X_WB=Pose.from_quaternion(random.normal(size=4), [1.2, 0, 1.3]),
        w_WB_B=np.radians(spin_deg_s) * spin / np.linalg.norm(spin),
        v_W=np.array([0.01, -0.02, 0.005]),
        p_BG=np.array([0.01, -0.008, 0.004]),
        inertia_B=inertia,
        mass_kg=1.0,
    )
    return body, 3 * inertia / np.trace(inertia)


def path(body, frames):
    for _ in range(frames):
        yield body.X_WB
        for _ in range(8):
            body.advance(FRAME_S / 8)


def error(truth, estimate):
    return pose_error(truth.matrix, estimate.matrix)


def filtered(poses, seed, seen=lambda t: True):
    """The filter after all the poses, and its error and covariance before each but the first."""
    random, motion, errors = np.random.default_rng(seed), None, []
    for k, X_WB in enumerate(poses):
        noise = random.normal(size=6) * SIGMAS
        measured = Pose.of(Rotation.from_rotvec(noise[:3]).as_matrix() @ X_WB.R, X_WB.p + noise[3:])
        if motion is None:
            motion = MotionFilter(0.0, measured, COVARIANCE, MESH, PredictionSettings())
            continue
        motion.advance(k * FRAME_S)
        expected, covariance = motion.pose()
        errors.append((error(X_WB, expected), covariance))
        if seen(k * FRAME_S):
            motion.correct(measured, COVARIANCE)
    return motion, errors


def test_the_transition_matches_central_differences_of_the_dynamics():
    body, dt, step = body_at_rest(Pose.identity(), np.zeros(3)), 0.01, 1e-5
    body.w_WB_B[:], body.inertia_B[:] = [0.9, -0.5, 0.7], tumble(0, 1)[1]
    propagate(after := body.copy(), dt, 0.0, 1)

    def moved(change):
        other = body.copy()
        other.R_WB[:] = Rotation.from_rotvec(change[:3]).as_matrix()
        other.w_WB_B[:] += change[3:6]
        other.inertia_B[:] += np.tensordot(change[6:], kalman.INERTIA_BASIS, 1)
        propagate(other, dt, 0.0, 1)
        return np.r_[Rotation.from_matrix(after.R_WB.T @ other.R_WB).as_rotvec(), other.w_WB_B]

    differences = np.column_stack([(moved(step * e) - moved(-step * e)) / (2 * step) for e in np.eye(11)])
    J, w = tuple(map(tuple, body.inertia_B)), tuple((body.w_WB_B + after.w_WB_B) / 2)
    assert_allclose(kalman.transition(J, w, dt)[:6, :11], differences, atol=1e-6)


# Body 2 is nearly a symmetric top spinning near a principal axis, which hides much of its inertia.
@pytest.mark.parametrize(("seed", "inertia_tolerance"), [(0, 0.005), (1, 0.005), (2, 0.03), (3, 0.005)])
def test_it_learns_inertia_centre_and_velocity_and_predicts_five_seconds(seed, inertia_tolerance):
    body, inertia = tumble(seed, 40)
    poses = list(path(body, 750))
    motion, _ = filtered(poses[:600], seed)
    learnt = motion.details()
    assert_allclose(learnt["inertia_B"], inertia, atol=inertia_tolerance)
    assert_allclose(learnt["p_BG"], [0.01, -0.008, 0.004], atol=3e-4)
    assert_allclose(learnt["v_W"], [0.01, -0.02, 0.005], atol=5e-5)
    ahead = error(poses[-1], Pose(motion.poses(749 * FRAME_S, 0.0, 1)[0]))
    assert np.degrees(np.linalg.norm(ahead[:3])) < 0.1
    assert np.linalg.norm(ahead[3:]) < 3e-4


@pytest.mark.parametrize("spin_deg_s", [15, 85])
def test_its_covariance_is_consistent_through_an_early_gap(spin_deg_s):
    runs = [filtered(path(tumble(k, spin_deg_s)[0], 120), k, lambda t: not 0.5 < t < 1.5)[1] for k in range(20)]
    squares = np.array([e @ np.linalg.solve(covariance, e) for run in runs for e, covariance in run])
    assert 0.88 < np.mean(squares < chi2.ppf(0.95, 6)) < 0.995


def test_an_unknown_centre_of_mass_does_not_make_it_too_sure_of_the_origin():
    squares = []
    for seed in range(20):
        body, inertia = tumble(seed, 25)
        body = FreeBody(
            X_WB=body.X_WB,
            w_WB_B=body.w_WB_B,
            v_W=np.zeros(3),
            p_BG=MESH.centre + np.array([0.02, -0.02, 0.02]),
            inertia_B=inertia,
            mass_kg=1.0,
        )
        run = filtered(path(body, 150), seed, lambda t: not 0.3 < t < 2)[1]
        squares += [e[3:] @ np.linalg.solve(covariance[3:, 3:], e[3:]) for e, covariance in run[60:]]
    assert np.mean(squares) < 4


def test_forecasts_and_details_share_nothing_with_the_state():
    motion = filtered(path(tumble(1, 30)[0], 30), 1)[0]
    X_WB, covariance = motion.pose()
    motion.poses(2.0, 1.0, 3)
    motion.covariance(5.0)
    for detail in motion.details().values():
        detail[:] = 0.0
    assert_array_equal(motion.pose()[0].matrix, X_WB.matrix)
    assert_array_equal(motion.pose()[1], covariance)
    assert all(detail.any() for detail in motion.details().values())


def test_one_outlier_is_rejected():
    poses = list(path(tumble(1, 30)[0], 61))
    motion, _ = filtered(poses[:60], 1)
    motion.advance(2.0)
    assert not motion.correct(poses[60] @ Pose.of(np.eye(3), [0.005, 0, 0]), COVARIANCE)
    assert motion.correct(poses[60], COVARIANCE)


def test_it_follows_a_body_that_is_driven():
    def swung(t):
        turn = Rotation.from_rotvec([0.3 * np.sin(0.5 * t), 0.2 * np.sin(0.8 * t), 0.1 * t])
        return Pose.of(turn.as_matrix(), [1.2, 0.1 * np.sin(0.6 * t), 1.3])

    errors = np.array([e for e, _ in filtered(map(swung, np.arange(600) * FRAME_S), 0)[1][60:]])
    assert np.degrees(np.linalg.norm(errors[:, :3], axis=1)).max() < 0.3
    assert np.linalg.norm(errors[:, 3:], axis=1).max() < 1e-3


def struck_path(body, frames, a_W, impulses):
    for k in range(8 * frames):
        if k % 8 == 0:
            yield body.X_WB
        if k in impulses:  # on a long lever, since this body has a large inertia
            body.apply_impulse(np.array(impulses[k]), body.X_WB.apply(np.array([4.0, 2.0, 3.0])))
        body.advance(FRAME_S / 8, Wrench(np.array(a_W), np.zeros(3)))


@pytest.mark.parametrize("a_W", [(0, 0, 0), (0.002, 0, -0.004)])
def test_it_detects_each_impulse_and_keeps_the_inertia_through_it(a_W):
    (body, inertia), impulses = tumble(1, 40), {1803: [0.03, 0, 0.04], 2405: [-0.02, -0.03, 0]}
    poses = list(struck_path(body, 346, a_W, impulses))
    motion, _ = filtered(poses[:316], 1)  # half a second after the second
    assert_allclose(motion.impulses_s, np.array([*impulses]) / 240 + 0.1, atol=0.04)
    assert_allclose(motion.details()["inertia_B"], inertia, atol=0.03)
    ahead = error(poses[-1], Pose(motion.poses(345 * FRAME_S, 0.0, 1)[0]))
    assert np.degrees(np.linalg.norm(ahead[:3])) < 0.1
    assert np.linalg.norm(ahead[3:]) < 3e-4

    again = MotionFilter(345 * FRAME_S, poses[-1], COVARIANCE, MESH, PredictionSettings())
    again.inherit(motion)
    assert_allclose(again.details()["inertia_B"], inertia, atol=0.03)


def test_a_free_body_is_not_taken_to_be_struck_and_leaves_nothing_to_inherit():
    poses = list(path(tumble(3, 60)[0], 300))
    motion, again = filtered(poses, 3)[0], MotionFilter(10.0, poses[-1], COVARIANCE, MESH, PredictionSettings())
    again.inherit(motion)
    assert motion.impulses_s == again.impulses_s == []
    assert_allclose(again.details()["inertia_B"], np.eye(3))


def test_coasting_on_a_wild_inertia_stays_finite():
    motion = filtered(path(tumble(1, 80)[0], 10), 1)[0]
    motion._state.inertia_offset[:] = [2.0, -1.5, 1.0, 2.0, -2.0]
    motion.advance(120.0)
    X_WB, covariance = motion.pose()
    assert np.isfinite(X_WB.matrix).all()
    assert np.pi**2 < covariance[:3, :3].trace() < 20


def test_a_vague_forecast_is_given_room_and_soon_given_up():
    briefing, poses = briefing_of(load_scene("tumble")), list(path(tumble(1, 30)[0], 60))
    vague, sure = filtered(poses[:1], 1)[0], filtered(poses, 1)[0]
    planner = Planner(briefing, PlanningSettings())
    executive = Executive(planner, 0.0, np.zeros((2, 6)))
    for motion, room_m, lost in ((vague, 0.1, True), (sure, 0.0, False)):
        assert planner.future(motion.t_s, motion).envelope.radius == pytest.approx(MESH.radius + room_m)
        assert not executive.has_lost(motion.t_s, motion)
        assert executive.has_lost(motion.t_s + 2.0, motion) == lost


def test_a_long_run_stays_accurate_once_the_history_is_full():
    errors = filtered(path(tumble(2, 30)[0], 1500), 2)[1]
    assert max(np.linalg.norm(e[:3]) for e, _ in errors[900:]) < SIGMAS[0] * 2


@pytest.mark.parametrize(("size", "correlation"), [(1, 0.9), (3, 0.0), (1.5, 0.8)], ids=["lasting", "large", "both"])
def test_it_stays_consistent_with_errors_that_last_or_are_larger_than_stated(size, correlation):
    squares = []
    for seed in range(6):
        random, error, motion = np.random.default_rng(seed), np.zeros(6), None
        for k, X_WB in enumerate(path(tumble(seed, 30)[0], 300)):
            fresh = size * np.sqrt(COVARIANCE.diagonal()) * random.normal(size=6)
            error = correlation * error + np.sqrt(1 - correlation**2) * fresh
            measured = Pose.of(Rotation.from_rotvec(error[:3]).as_matrix() @ X_WB.R, X_WB.p + error[3:])
            if motion is None:
                motion = MotionFilter(0.0, measured, COVARIANCE, MESH, PredictionSettings())
                continue
            motion.advance(k * FRAME_S)
            motion.correct(measured, COVARIANCE)
            believed, covariance = motion.pose()
            miss = pose_error(X_WB.matrix, believed.matrix)
            squares += [miss @ np.linalg.solve(covariance, miss)] * (k > 60)
    assert np.mean(np.array(squares) < chi2.ppf(0.95, 6)) > 0.85
    assert np.median(squares) > 0.5  # and not by being vague
