"""What a run leaves behind, as tables of arrays.

Each table's rows are in time order. A pose is a row of seven: x, y, z in metres, then a quaternion x, y, z, w.
What the agent did not supply is NaN. In the tables that have a `count`, the columns after it hold that many
entries for each row, end to end. A table's name is that of its class, in lower case.

Where the target is not known, the files hold the agent's estimates in the body frame that it chose, and a key
`own_frame`. rambo aligns them with the true frame whenever it reads them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, get_type_hints

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Flags, Floats, Ints, Singles
from rambo.geometry.pose import quaternions

Texts = NDArray[np.str_]
Chunk = dict[str, NDArray[Any]]  # a stretch of the log, by "table.column"

STAGE_PREFIX, OWN_FRAME = "stage_times_s.", "own_frame"
ESTIMATES = {"covariance": (6, 6), "w_WB_B": (3,), "v_W": (3,), "p_BG": (3,), "inertia_B": (3, 3)}  # shapes
ADDED_COLUMNS: dict[str, NDArray[Any]] = {  # with the row that stands for them in a log that lacks them
    "steps.base_pose": np.full(7, np.nan),
    "steps.impulse_N_s": np.array(np.nan),
    "steps.jaws": np.array(0, np.float32),
    "steps.latched": np.array(False),
    "steps.wrench": np.zeros(6, np.float32),
}


@dataclass(frozen=True, eq=False)
class Steps:
    """One row a physics step, from t = 0."""

    t_s: Floats
    q: Floats  # (N, joints) as simulated
    laser_on: Flags  # during the step that ended here
    true_pose: Floats  # (N, 7) X_WB
    estimated_pose: Floats  # (N, 7)
    dwell: Singles  # (N, the task's diodes and then its handles) the share of each dwell that is done; 1 once lit
    base_pose: Floats  # (N, 7) X_W0
    impulse_N_s: Floats  # that a tether gave the target during the step
    jaws: Singles  # the share of their stroke by which they are closed
    latched: Flags
    wrench: Singles  # (N, 6) of the latch on the target during the step: the moment about W's origin, then the force


@dataclass(frozen=True, eq=False)
class Phases:
    """One row for each change of the agent's phase."""

    t_s: Floats
    name: Texts


@dataclass(frozen=True, eq=False)
class Frames:
    """One row for each exposure that reached the agent, which is a frame from each camera; row k is frame k."""

    t_s: Floats  # when it arrived
    captured_s: Floats


@dataclass(frozen=True, eq=False)
class Estimates:
    """One row for each frame after which any of these was new. `Belief` defines them."""

    t_s: Floats
    covariance: Floats  # (N, 6, 6)
    w_WB_B: Floats  # (N, 3)
    v_W: Floats  # (N, 3)
    p_BG: Floats  # (N, 3)
    inertia_B: Floats  # (N, 3, 3)


@dataclass(frozen=True, eq=False)
class Overlays:
    """One row for each new overlay."""

    t_s: Floats
    captured_s: Floats
    pose: Floats  # (N, 7) X_CB
    count: Ints
    points_px: Singles  # in the distorted frame
    inliers: Flags


@dataclass(frozen=True, eq=False)
class Forecasts:
    """One row for each new forecast."""

    t_s: Floats
    count: Ints
    ahead_s: Singles  # after the row's time
    pose: Singles  # X_WB


@dataclass(frozen=True, eq=False)
class Plans:
    """One row for each new plan."""

    t_s: Floats
    count: Ints
    ahead_s: Singles
    q: Singles


@dataclass(frozen=True, eq=False)
class Visits:
    """One row for each row of `Plans`."""

    t_s: Floats
    count: Ints
    diode: Texts
    from_s: Floats
    until_s: Floats


@dataclass(frozen=True, eq=False)
class Shapes:
    """One row for each shape that is kept: fewer as the time goes on, and always the last. An older log has none."""

    t_s: Floats
    pose: Floats  # (N, 7) in B, of the frame that the shape is given in
    count: Ints
    data: NDArray[np.uint8]  # an .npz: vertices (3, V), triangles (3, T), seen, and the lenses' names, places and axes


@dataclass(frozen=True, eq=False)
class Log:
    steps: Steps
    phases: Phases
    frames: Frames
    estimates: Estimates
    overlays: Overlays
    forecasts: Forecasts
    plans: Plans
    visits: Visits
    shapes: Shapes
    stage_times_s: Mapping[str, Singles]  # wall time of each call; the one part that differs between equal runs
    own_frame: bool = False  # whether the estimates' B is still a frame of the agent's choosing

    @staticmethod
    def of(chunks: Sequence[Chunk]) -> "Log":
        whole = joined(chunks)
        tables = {
            name: table(**{column.name: whole[f"{name}.{column.name}"] for column in fields(table)})
            for name, table in TABLES.items()
        }
        stages = {key.removeprefix(STAGE_PREFIX): whole[key] for key in whole if key.startswith(STAGE_PREFIX)}
        return Log(**tables, stage_times_s=stages, own_frame=OWN_FRAME in whole)


TABLES: dict[str, Any] = {name: table for name, table in get_type_hints(Log).items() if is_dataclass(table)}


def joined(chunks: Sequence[Chunk]) -> dict[str, Any]:
    """Chunks that follow each other, as one."""
    if len(chunks) == 1:
        return chunks[0]
    keys = dict.fromkeys(key for chunk in chunks for key in chunk)
    return {key: np.concatenate([chunk[key] for chunk in chunks if key in chunk]) for key in keys}


def latest(
    table: Phases | Frames | Estimates | Overlays | Forecasts | Plans | Visits | Shapes, t_s: float
) -> int | None:
    """The row that was in force at a time."""
    row = int(np.searchsorted(table.t_s, t_s, side="right")) - 1
    return row if row >= 0 else None


def entries(table: Overlays | Forecasts | Plans | Visits | Shapes, row: int) -> slice:
    """Where a row's entries are, in the columns after `count`. A row with none withdraws the one before."""
    start = int(table.count[:row].sum())
    return slice(start, start + int(table.count[row]))


def pose_rows(X: Floats) -> Floats:
    """Transforms (N, 4, 4) as rows of seven."""
    return np.hstack([X[:, :3, 3], quaternions(X[:, :3, :3])])


def transforms(rows: Floats) -> Floats:
    """Rows of seven, with unit quaternions, as (N, 4, 4)."""
    S = np.cross(np.eye(3), rows[:, None, 3:6])
    X = np.tile(np.eye(4), (len(rows), 1, 1))
    X[:, :3, :3] += 2 * (rows[:, 6, None, None] * S + S @ S)
    X[:, :3, 3] = rows[:, :3]
    return X
