import numpy as np
from scipy.spatial.transform import Rotation

from rambo.autonomy.agent import PATIENCE
from rambo.autonomy.pose.manager import TrackManager
from rambo.autonomy.prediction.motion import MotionFilter
from rambo.autonomy.settings import Settings
from rambo.autonomy.stopwatch import Stopwatch
from rambo.interface import Frame, Pose, PoseEstimate
from rambo.runner.briefing import briefing_of
from rambo.scenario.scene import load_scene

SIGMAS = np.repeat([0.02, 0.005], 3)


class Sliding:
    """As a tracker does that has caught on clouds: loose poses, always near the prior, which drift any way."""

    def __init__(self, seed):
        self.random, self.push = np.random.default_rng(seed), np.zeros(6)

    def estimate(self, frame, prior):
        X_CB = prior.X_CB if prior else Pose.of(np.eye(3), [0, 0, 1])
        assert np.isfinite(X_CB.matrix).all()
        self.push = 0.9 * self.push + self.random.normal(0, 0.6, 6)
        turn, shift = np.split(SIGMAS * self.push, 2)
        moved = Pose.of(Rotation.from_rotvec(turn).as_matrix() @ X_CB.R, X_CB.p + shift)
        return [PoseEstimate(X_CB=moved, covariance=np.diag(SIGMAS**2))]


class Staged:
    """Two poses, each followed from near it with the score that a script gives, and not at all where that is None."""

    def __init__(self, other, scores):
        self.poses, self.scores = [Pose.of(np.eye(3), [0, 0, 1]), other], scores

    def estimate(self, frame, prior):
        pairs = zip(self.poses, self.scores(frame.t_s), strict=True)
        found = [PoseEstimate(X_CB=X, score=score) for X, score in pairs if score is not None]
        near = (each for each in found if np.allclose(each.X_CB.matrix, prior.X_CB.matrix, atol=0.05))
        return list(near) if prior else sorted(found, key=lambda each: -each.score)[:1]


def manager_of(estimator, patience=PATIENCE):
    briefing = briefing_of(load_scene("tumble"))
    return TrackManager(
        briefing.mesh,
        {"wrist": (briefing.cameras[0].pinhole, estimator)},
        lambda *first: MotionFilter(*first, briefing.mesh, Settings().prediction),
        patience,
    )


def followed(estimator, audited_at=None):
    manager = manager_of(estimator)
    for number in range(120):
        frame = Frame(camera="wrist", t_s=number / 30, image=np.zeros((1, 1), np.uint8))
        manager.update(frame, Pose.identity(), Stopwatch())
        if number == audited_at:
            manager.audit(frame)
    return manager.motion.pose()[0]


def test_a_chance_match_that_flickers_does_not_keep_out_a_far_better_pose():
    def scores(t):
        return (40, None) if t < 0.5 else (2 if round(30 * t) % 25 == 0 else None, 150)

    assert followed(Staged(Pose.of(np.eye(3), [0.2, 0, 0.6]), scores)).p[0] > 0.19


def test_an_audit_replaces_a_pose_that_is_end_for_end_and_keeps_one_that_is_right():
    flipped = Pose.of(np.diag([-1.0, -1, 1]), [0, 0, 1])
    wrong, right = (Staged(flipped, lambda t, score=score: (70, score if t > 1 else None)) for score in (120, 60))
    assert followed(wrong).R[0, 0] > 0.99
    assert followed(wrong, audited_at=40).R[0, 0] < -0.99
    assert followed(right, audited_at=40).R[0, 0] > 0.99


def test_a_track_stays_finite_on_poses_that_no_body_could_have():
    for seed in range(30):
        manager = manager_of(Sliding(seed), PATIENCE._replace(confirm_s=0.2))
        for number in range(120):
            frame = Frame(camera="wrist", t_s=number / 15, image=np.zeros((1, 1), np.uint8))
            manager.update(frame, Pose.identity(), Stopwatch())
            assert manager.motion is None or np.isfinite(manager.motion.pose()[0].matrix).all()
        assert manager.motion is not None
