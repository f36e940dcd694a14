"""A motion predictor: the target keeps the spin and the velocity that it has had lately."""

import numpy as np
from scipy.spatial.transform import Rotation


class SteadyPredictor:
    def __init__(self, mesh, window_s: float = 1.0):
        self.centre, self.window_s, self.seen = mesh.centre, window_s, []

    def update(self, t_s, X_WB, covariance):
        self.seen = [(t, X) for t, X in self.seen if t_s - self.window_s < t < t_s] + [(t_s, X_WB)]
        self.t_s, self.attitude = t_s, Rotation.from_matrix(X_WB.R)
        ago_s = np.array([t - t_s for t, _ in self.seen])
        turns = (Rotation.from_matrix([X.R for _, X in self.seen]) * self.attitude.inv()).as_rotvec()
        places = [X.apply(self.centre) for _, X in self.seen]
        self.line = np.linalg.lstsq(np.vander(ago_s, 2), np.hstack([turns, places]), rcond=None)[0]

    def predict(self, t_s):
        turns, places = np.hsplit(np.vander(t_s - self.t_s, 2) @ self.line, 2)
        X_WB = np.tile(np.eye(4), (len(t_s), 1, 1))
        X_WB[:, :3, :3] = (Rotation.from_rotvec(turns) * self.attitude).as_matrix()
        X_WB[:, :3, 3] = places - X_WB[:, :3, :3] @ self.centre
        return X_WB
