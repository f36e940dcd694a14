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


def test_a_track_stays_finite_on_poses_that_no_body_could_have():
    briefing, settings = briefing_of(load_scene("tumble")), Settings()
    for seed in range(30):
        manager = TrackManager(
            briefing.mesh,
            {"wrist": (briefing.cameras[0].pinhole, Sliding(seed))},
            lambda *first: MotionFilter(*first, briefing.mesh, settings.prediction),
            PATIENCE._replace(confirm_s=0.2),
        )
        for number in range(120):
            frame = Frame(camera="wrist", t_s=number / 15, image=np.zeros((1, 1), np.uint8))
            manager.update(frame, Pose.identity(), Stopwatch())
            assert manager.motion is None or np.isfinite(manager.motion.pose()[0].matrix).all()
        assert manager.motion is not None
