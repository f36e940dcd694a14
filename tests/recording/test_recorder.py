import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from rambo.interface import Belief, Forecast, Frame, Observation, Overlay, Plan, Pose, Visit
from rambo.recording.log import entries, latest
from rambo.recording.recorder import CHUNK_STEPS, Recorder
from rambo.sim.state import WorldState

TURN = Rotation.from_rotvec([0.3, -0.2, 2.0])
X = Pose.of(TURN.as_matrix(), [1, 2, 3])
NONE = np.empty((0, 4, 4))
ROW = [1, 2, 3, *TURN.as_quat()]


def record(beliefs, save=None):
    """One belief a second, each with a frame."""
    recorder = Recorder(6, 2, save)
    for t, belief in enumerate(beliefs):
        frame = Frame(camera="wrist", t_s=t - 0.5, image=np.zeros((1, 1), np.uint8))
        seen = Observation(t_s=float(t), q=np.zeros(6), qd=np.zeros(6), frames=(frame,))
        state = WorldState(t_s=seen.t_s, X_W0=X.matrix, q=np.full(6, float(t)), X_WB=X, X_W_carrier=NONE, X_WO=NONE)
        recorder.add(seen, state, np.array([0.5, 1]), belief)
    return recorder.finish()


def full_belief(size):
    return Belief(
        phase="reach",
        X_WB=X,
        covariance=size * np.eye(6),
        w_WB_B=np.full(3, size),
        overlay=Overlay(t_s=0.5, points_px=np.full((size, 2), size), inliers=np.arange(size) > 0, X_CB=X),
        forecast=Forecast(t_s=np.arange(size) + 10.0, X_WB=np.array([X.matrix] * size)),
        plan=Plan(visits=(Visit(diode="Ä" * size, from_s=4, until_s=5),), t_s=np.arange(size), q=np.ones((size, 6))),
    )


def test_each_part_of_a_belief_is_kept_once_and_found_by_time():
    first, second = full_belief(2), full_belief(3)
    log = record([Belief(), first, first, second, second, Belief()])
    for table in (log.estimates, log.overlays, log.forecasts, log.plans, log.visits):
        assert table.t_s.tolist() == [1, 3, 5]
        assert [latest(table, t) for t in (0.9, 1, 4.9)] == [None, 0, 1]
    assert log.phases.name.tolist() == ["reach", ""]
    assert_allclose(log.steps.estimated_pose, [[np.nan] * 7, *[ROW] * 4, [np.nan] * 7])
    assert_array_equal(log.estimates.covariance[1], second.covariance)
    assert np.isnan(log.estimates.inertia_B).all()
    assert_array_equal(log.overlays.points_px[entries(log.overlays, 1)], second.overlay.points_px)
    assert_allclose(log.forecasts.pose[entries(log.forecasts, 1)], [ROW] * 3, atol=1e-6)
    assert_allclose(3 + log.forecasts.ahead_s[entries(log.forecasts, 1)], second.forecast.t_s)
    assert log.visits.diode[entries(log.visits, 1)].tolist() == ["ÄÄÄ"]
    assert log.plans.count.tolist() == [2, 3, 0]


def test_chunks_are_saved_as_they_fill_and_join_up():
    chunks = []
    log = record([Belief()] * (2 * CHUNK_STEPS + 1), chunks.append)
    assert [len(chunk["steps.t_s"]) for chunk in chunks] == [CHUNK_STEPS, CHUNK_STEPS, 1]
    assert_array_equal(log.steps.q[:, 0], np.arange(2 * CHUNK_STEPS + 1))
