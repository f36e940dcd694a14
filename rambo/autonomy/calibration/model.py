"""What a calibration adjusts, the pixels that it predicts, and their derivatives."""

from dataclasses import dataclass, replace

import numpy as np

from rambo.geometry import Flags, Floats, Ints
from rambo.geometry.board import DOT_RADIUS, GRID, Board
from rambo.geometry.displacement import displaced
from rambo.geometry.optics import Optics
from rambo.geometry.pose import transformed
from rambo.kinematics.arm import Arm
from rambo.kinematics.forward import link_poses

OPTICS = ("fx", "fy", "cx", "cy", "k1", "k2", "p1", "p2")
_NUDGE = 1e-7
# An octagon with a dot's second moments, so that their pictures have the same centroid.
_CORNERS_RAD = np.arange(8) * np.pi / 4
_RIM = DOT_RADIUS * np.sqrt(3 / (2 + np.cos(np.pi / 4))) * np.column_stack([np.cos(_CORNERS_RAD), np.sin(_CORNERS_RAD)])


@dataclass(frozen=True, eq=False)
class BoardViews:
    """One row for each pose of the arm."""

    q: Floats
    stations: Ints  # which placing of the board
    points_px: Floats  # (N, dots + 1, 2) the dots, and last the laser's spot; NaN where unseen

    def some(self, rows: Flags) -> "BoardViews":
        return BoardViews(self.q[rows], self.stations[rows], self.points_px[rows])


@dataclass(frozen=True, eq=False)
class CalibrationModel:
    """Its parameters are `OPTICS`, and then three shifts and three turns for each board, mount and joint."""

    arm: Arm
    optics: Optics
    board: Board
    X_WK: Floats  # (stations, 4, 4)

    def names(self) -> list[tuple[str, str]]:
        """Each parameter's part, and its name there."""
        usual = [f"{kind} {axis}" for kind in ("shift", "turn") for axis in "xyz"]
        parts = [("board", usual)] * len(self.X_WK) + [("camera", usual), ("laser", usual)]
        for joint, axis in enumerate(self.arm.axes):
            zero = 3 + np.abs(axis).argmax()  # the rotation about the joint's own axis
            parts.append((f"joint {joint + 1}", ["zero" if k == zero else usual[k] for k in range(6)]))
        return [(part, name) for part, names in [("optics", OPTICS), *parts] for name in names]

    def adjusted(self, change: Floats) -> "CalibrationModel":
        shifts, turns = change[len(OPTICS) :].reshape(-1, 2, 3).swapaxes(0, 1)
        frames = [*self.X_WK, self.arm.X_FC, self.arm.X_FL, *self.arm.origins]
        moved = np.array(list(map(displaced, frames, shifts, (self._turn_axes() @ turns[..., None])[..., 0])))
        X_WK, (X_FC, X_FL), origins = np.split(moved, [len(self.X_WK), len(self.X_WK) + 2])
        arm = self.arm._replace(origins=origins, X_FC=X_FC, X_FL=X_FL)
        return replace(self, arm=arm, optics=_adjusted(self.optics, change[: len(OPTICS)]), X_WK=X_WK)

    def pixels(self, seen: BoardViews) -> Floats:
        return self.optics.project(self._points_C(*self._frames(seen)[:2])) + self.offsets_px(seen)

    def offsets_px(self, seen: BoardViews) -> Floats:
        """Seen aslant, a dot's centroid is up to 0.2 px from the picture of its centre. The spot is too small."""
        X_CK, rims_K = self._frames(seen)[0], self.board.points_K(GRID[:, None] + _RIM)
        centres_px = self.optics.project(transformed(X_CK, self.board.dots_K))
        rims_px = self.optics.project(transformed(X_CK, rims_K.reshape(-1, 3)))
        offsets_px = _centroids(rims_px.reshape(len(X_CK), len(GRID), len(_RIM), 2) - centres_px[:, :, None])
        return np.hstack([offsets_px, np.zeros((len(X_CK), 1, 2))])

    def derivatives(self, seen: BoardViews) -> Floats:
        """(N, points, 2, parameters), but for the small change in the centroids' offsets."""
        X_CK, X_CL, X_C_parts = self._frames(seen)
        p_C, boards = self._points_C(X_CK, X_CL), len(self.X_WK)
        here = self.optics.project(p_C)
        by_optics = np.stack([_adjusted(self.optics, step).project(p_C) - here for step in _NUDGE * np.eye(8)], -1)
        by_point = np.stack([self.optics.project(p_C + step) - here for step in _NUDGE * np.eye(3)], -1) / _NUDGE
        # How each part carries the board and the laser, as the camera sees it.
        carries_board, carries_laser = -np.ones(X_C_parts.shape[:2]), np.zeros(X_C_parts.shape[:2])
        carries_board[:, :boards], carries_board[:, boards + 1] = np.eye(boards)[seen.stations], 0
        carries_laser[:, boards : boards + 2] = -1, 1
        twists = _twists(X_C_parts, self._turn_axes())
        of_board, of_laser = (twists * np.repeat(signs, 6, 1)[:, None] for signs in (carries_board, carries_laser))
        by_frames = _by_twist(by_point, p_C) @ of_board[:, None]
        # The spot follows the board along the beam, and the laser across it.
        beam, normal = X_CL[:, :3, 2], X_CK[:, :3, 2]
        along = by_point[:, -1] @ (beam[:, :, None] * normal[:, None] / np.vecdot(beam, normal)[:, None, None])
        across = by_point[:, -1] - along
        by_frames[:, -1] = _by_twist(along, p_C[:, -1]) @ of_board + _by_twist(across, p_C[:, -1]) @ of_laser
        return np.concatenate([by_optics / _NUDGE, by_frames], -1)

    def spots_K(self, seen: BoardViews) -> Floats:
        """Where on the board the beam should land, by the encoders alone."""
        X_CK, X_CL, _ = self._frames(seen)
        return _beam_on_board(np.linalg.inv(X_CK) @ X_CL)

    def _frames(self, seen: BoardViews) -> tuple[Floats, Floats, Floats]:
        """X_CK, X_CL, and the frame of each part in C."""
        X_W_links = np.array([link_poses(self.arm, q) for q in seen.q])
        X_W_mounts = X_W_links[:, -1:] @ np.array([self.arm.X_FC, self.arm.X_FL])
        X_W_boards = np.broadcast_to(self.X_WK, (len(seen.q), *self.X_WK.shape))
        X_W_parts = np.concatenate([X_W_boards, X_W_mounts, X_W_links[:, :-1] @ self.arm.origins], 1)
        X_C = np.linalg.inv(X_W_mounts[:, :1]) @ X_W_parts
        return X_C[np.arange(len(X_C)), seen.stations], X_C[:, len(self.X_WK) + 1], X_C

    def _points_C(self, X_CK: Floats, X_CL: Floats) -> Floats:
        spots_K = _beam_on_board(np.linalg.inv(X_CK) @ X_CL)
        return np.hstack([transformed(X_CK, self.board.dots_K), transformed(X_CK, spots_K[:, None])])

    def _turn_axes(self) -> Floats:
        """As columns: each part's own axes, of which a joint's nearest is replaced by the one that it turns about."""
        axes = np.tile(np.eye(3), (len(self.X_WK) + 2 + len(self.arm.axes), 1, 1))
        for columns, axis in zip(axes[len(self.X_WK) + 2 :], self.arm.axes, strict=True):
            columns[:, np.abs(axis).argmax()] = axis
        return axes


def _adjusted(optics: Optics, change: Floats) -> Optics:
    usual = optics.distortion or (0.0,) * 5
    fx, fy, cx, cy, *distortion = (change + np.array([*optics.pinhole[2:], *usual[:4]])).tolist()
    return Optics(optics.pinhole._replace(fx=fx, fy=fy, cx=cx, cy=cy), (*distortion, *usual[4:]))


def _beam_on_board(X_KL: Floats) -> Floats:
    return np.asarray(X_KL[:, :3, 3] - X_KL[:, :3, 2] * X_KL[:, 2:3, 3] / X_KL[:, 2:3, 2])


def _centroids(corners: Floats) -> Floats:
    """Of polygons (..., corners, 2)."""
    following = np.roll(corners, 1, -2)
    areas = corners[..., :1] * following[..., 1:] - corners[..., 1:] * following[..., :1]
    return np.asarray((areas * (corners + following)).sum(-2) / (3 * areas.sum(-2)))


def _twists(X_C: Floats, turn_axes: Floats) -> Floats:
    """(N, 6, 6 × parts): for each shift and turn of each part, the velocity at C's origin and the spin."""
    twists, spins = np.zeros((*X_C.shape[:2], 6, 6)), X_C[..., :3, :3] @ turn_axes
    twists[..., :3, :3], twists[..., 3:, 3:] = X_C[..., :3, :3], spins
    twists[..., :3, 3:] = np.cross(X_C[..., :3, 3:], spins, axis=-2)
    return twists.swapaxes(1, 2).reshape(len(X_C), 6, -1)


def _by_twist(by_point: Floats, p_C: Floats) -> Floats:
    """From a pixel's derivative (..., 2, 3) by its point to that (..., 2, 6) by a twist which carries the point."""
    return np.concatenate([by_point, np.cross(p_C[..., None, :], by_point)], -1)
