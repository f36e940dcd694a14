"""An agent for an unknown target that knows the truth, and tells it in a body frame of its own."""

from contextlib import closing
from functools import partial

import numpy as np
import trimesh

from rambo.geometry import Polyhedron, Pose
from rambo.interface import Belief, Diode, Forecast, Overlay, Plan, Reconstruction, Visit
from rambo.recording.folder import RunWriter
from rambo.runner.agents import choose_agent
from rambo.runner.play import play
from rambo.runner.run import write_inputs
from tests.scripted import Script

UNKNOWN = {"target.known": False, "camera.depth": True}
X_BA = Pose.from_quaternion([0.5, -0.3, 0.7, 0.1], [0.4, -0.2, 0.6])
SPIN_B, COVARIANCE = np.array([0.1, 0.2, 0.3]), np.diag([1e-4, 2e-4, 3e-4, 1e-6, 2e-6, 3e-6])


class Surveyor(Script):
    """Its shape grows every `every_s`, and is whole at `whole_s`. `slip(t)` is the error of its pose, in B."""

    def __init__(self, whole_s=0.5, every_s=0.1, slip=lambda t: Pose.identity(), edge_m=0.03):
        super().__init__(laser=lambda t: False, believe=self._belief)
        self.whole_s, self.every_s, self.slip, self.edge_m = whole_s, every_s, slip, edge_m
        self.shape, self.shapes = None, 0

    def build(self, episode):
        self.episode, mesh = episode, episode.scene.mesh
        vertices, triangles = trimesh.remesh.subdivide_to_size(mesh.vertices, mesh.triangles, self.edge_m)
        heights = vertices[triangles, 1].mean(1)
        self.order = (heights - heights.min()) / np.ptp(heights)
        self.mesh = Polyhedron(X_BA.inverse().apply(vertices), triangles)
        return super().build(episode)

    def _belief(self, seen):
        scene, state, R_BA, t_s = self.episode.scene, self.episode.world.state, X_BA.R, seen.t_s
        X_WA, motion, share = state.X_WB @ self.slip(t_s) @ X_BA, scene.scenario.target.motion, t_s / self.whole_s
        if t_s >= (self.shapes + 1) * self.every_s:
            lenses = [
                Diode(name="", p_BD=X_BA.inverse().apply(one.p_BD), axis_B=one.axis_B @ R_BA) for one in scene.diodes
            ]
            found = tuple(lenses[: int(share * len(lenses))])
            self.shape, self.shapes = (
                Reconstruction(mesh=self.mesh, seen=self.order <= share, lenses=found),
                self.shapes + 1,
            )
        if not seen.frames:
            return Belief(phase="explore", X_WB=X_WA, shape=self.shape)
        inertia_B, X_CA = np.array(motion.inertia_kg_m2), self.episode.true_view(seen.frames[0]) @ X_BA
        return Belief(
            phase="explore",
            X_WB=X_WA,
            covariance=COVARIANCE,
            w_WB_B=SPIN_B @ R_BA,
            p_BG=X_BA.inverse().apply(np.array(motion.center_of_mass_m)),
            inertia_B=3 * R_BA.T @ inertia_B @ R_BA / np.trace(inertia_B),
            forecast=Forecast(t_s=t_s + np.arange(2.0), X_WB=np.array([X_WA.matrix] * 2)),
            plan=Plan(visits=(Visit(diode="lens 2", from_s=1, until_s=2),), t_s=np.array([t_s]), q=seen.q[None]),
            overlay=Overlay(t_s=seen.frames[0].t_s, points_px=np.empty((0, 2)), inliers=np.empty(0, bool), X_CB=X_CA),
            shape=self.shape,
        )


def surveyed(scene, folder, agent=None, force=False):
    inputs = partial(write_inputs, scene, choose_agent("default"))
    with closing(RunWriter(folder, scene.name, inputs, force)) as writer:
        return play(scene, agent or Surveyor(), writer)
