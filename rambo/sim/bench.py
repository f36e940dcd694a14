"""The cell set up for calibration: the arm on a still base, a board, an even light, and nothing else."""

import math
from dataclasses import replace

import numpy as np

from rambo.geometry import Floats, Image, Pose
from rambo.geometry.board import DOT_RADIUS, HOLE_RADIUS, RINGS, Board
from rambo.geometry.displacement import displaced
from rambo.geometry.optics import Optics
from rambo.kinematics.forward import link_poses
from rambo.render.model import Model, box, disc, joined
from rambo.render.renderers import DistortingRenderer
from rambo.render.sensor import expose, noise_key
from rambo.scenario.scene import Scene
from rambo.sim.scenery import scenery_of
from rambo.sim.sensors.encoders import Encoders

PLACING_M, PLACING_RAD = 0.005, math.radians(1)  # σ with which the board is put where it is asked for
_PAPER, _INK, _SPOT = 0.6, 0.05, 1.1  # albedos
_SPOT_RADIUS, _LAYER_M = 0.1, 2e-5  # in pitches; and from a mark to one that covers it
_FACING = np.array([0.0, 0.0, -1.0])


class Bench:
    """The scene's true arm, camera and encoders. The arm is at rest at each pose; its travel is not simulated."""

    def __init__(self, scene: Scene, board: Board) -> None:
        scenario, scenery = scene.scenario, scenery_of(scene)
        self._arm, self._board, self._noise_gray = scene.arm, board, scenario.camera.noise_gray
        spot = disc(_LAYER_M * _FACING, _FACING, _SPOT_RADIUS * board.pitch_m, _SPOT)
        models = [*scenery.models[: len(scene.arm.axes) + 1], _printed(board), spot]
        light, optics = replace(scenery.light, ambient=1.0), Optics(scene.pinhole, scene.distortion)
        name = "pybullet" if scenario.camera.renderer == "pybullet" else "fast"  # indoors, whatever the scene's light
        self._renderer = DistortingRenderer(name, models, light, optics)
        self._encoders, self._key = Encoders(scenario, "calibration"), noise_key(scenario.seed, "calibration")
        self._random = scenario.as_built.stream("board", scenario.seed)
        self._X_WK, self._q, self._frames = np.eye(4), np.radians(scenario.arm.start_deg), 0

    def place_board(self, X_WK: Pose) -> None:
        self._X_WK = displaced(X_WK.matrix, *self._random.normal(0, [[PLACING_M], [PLACING_RAD]], (2, 3)))

    def move_to(self, q: Floats) -> None:
        self._q = q.copy()

    def read_encoders(self, count: int) -> Floats:
        return self._encoders.angles(np.tile(self._q, (count, 1)))

    def take_frame(self, laser_on: bool) -> Image:
        X_W_links = link_poses(self._arm, self._q)
        X_WC = Pose(X_W_links[-1] @ self._arm.X_FC)
        X_WS = self._spot(X_W_links[-1] @ self._arm.X_FL) if laser_on else None
        out_of_sight = displaced(X_WC.matrix, _FACING, np.zeros(3))
        X_WM = np.array([*X_W_links, self._X_WK, out_of_sight if X_WS is None else X_WS])
        self._frames += 1
        return expose(self._renderer.draw([(X_WC, X_WM)]), self._noise_gray, self._key, self._frames)

    def close(self) -> None:
        self._renderer.close()

    def _spot(self, X_WL: Floats) -> Floats | None:
        """The board's frame, moved to where the beam meets its face."""
        beam_K, p_KL = np.linalg.solve(self._X_WK, X_WL)[:3, 2:].T
        if not p_KL[2] < 0 < beam_K[2]:
            return None
        p_KS = p_KL - beam_K * p_KL[2] / beam_K[2]
        return displaced(self._X_WK, p_KS, np.zeros(3)) if (np.abs(p_KS) < self._board.half_sizes_m).all() else None


def _printed(board: Board) -> Model:
    plate = box(Pose.of(np.eye(3), -board.half_sizes_m[2] * _FACING), board.half_sizes_m, _PAPER)
    dots = (disc(p_K, _FACING, DOT_RADIUS * board.pitch_m, _INK) for p_K in board.dots_K)
    centres = board.points_K(RINGS) + _LAYER_M / 2 * _FACING
    return joined([plate, *dots, *(disc(p_K, _FACING, HOLE_RADIUS * board.pitch_m, _PAPER) for p_K in centres)])
