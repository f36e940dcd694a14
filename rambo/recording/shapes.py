"""The agent's growing shape of an unknown target: which ones a log keeps, and how each is packed."""

import io
import math

import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Polyhedron, Pose
from rambo.interface import Diode, Reconstruction
from rambo.recording.log import Shapes, entries, pose_rows, transforms

_LEAST_GAP_S = 0.5
_GAP_SHARE, _GAP_SHARE_OF_NEWS = 0.2, 0.02  # of the time so far; the second is for a shape with other lenses


class Thinning:
    """A shape changes most at first, so the gaps grow with the time: a run of 600 s keeps about thirty."""

    def __init__(self) -> None:
        self._kept_s, self._kept_lenses = -math.inf, list[str]()
        self._waiting: tuple[float, Reconstruction] | None = None

    def offer(self, t_s: float, shape: Reconstruction) -> None:
        self._waiting = t_s, shape

    def take(self, t_s: float = math.inf) -> list[tuple[float, Reconstruction]]:
        """The latest shape with its time, if it has not been taken and is due by then."""
        if self._waiting is None:
            return []
        (made_s, shape), lenses = self._waiting, [lens.name for lens in self._waiting[1].lenses]
        share = _GAP_SHARE if lenses == self._kept_lenses else _GAP_SHARE_OF_NEWS
        if t_s < self._kept_s + max(_LEAST_GAP_S, share * self._kept_s):
            return []
        self._kept_s, self._kept_lenses, self._waiting = made_s, lenses, None
        return [(made_s, shape)]


def table_of(rows: list[tuple[float, Reconstruction]]) -> Shapes:
    packs = [_packed(shape) for _, shape in rows]
    return Shapes(
        t_s=np.array([t_s for t_s, _ in rows], float),
        pose=pose_rows(np.tile(np.eye(4), (len(rows), 1, 1))),
        count=np.array([len(pack) for pack in packs], np.int64),
        data=np.concatenate([np.empty(0, np.uint8), *packs]),
    )


def fewer(table: Shapes, most: int) -> Shapes:
    """Every so many rows, and the last."""
    rows = np.arange(len(table.t_s))[:: -(math.ceil(len(table.t_s) / most) or 1)][::-1]
    data = np.concatenate([table.data[:0], *(table.data[entries(table, row)] for row in rows)])
    return Shapes(table.t_s[rows], table.pose[rows], table.count[rows], data)


def shape_of(table: Shapes, row: int) -> Reconstruction:
    """In the log's frame B, and without any triangle that has no area."""
    X_BM = Pose(transforms(table.pose[[row]])[0])
    with np.load(io.BytesIO(table.data[entries(table, row)].tobytes()), allow_pickle=False) as pack:
        mesh = Polyhedron(X_BM.apply(pack["vertices"].T.astype(float)), pack["triangles"].T.astype(np.int64))
        lenses = zip(pack["names"].tolist(), X_BM.apply(pack["places"]), pack["axes"] @ X_BM.R.T, strict=True)
        return Reconstruction(
            mesh=Polyhedron(mesh.vertices, mesh.triangles[mesh.areas > 0]),
            seen=pack["seen"][mesh.areas > 0],
            lenses=tuple(Diode(name=name, p_BD=p_BD, axis_B=axis_B) for name, p_BD, axis_B in lenses),
        )


def _packed(shape: Reconstruction) -> NDArray[np.uint8]:
    """By columns, which compress better than rows."""
    vertices, triangles = shape.mesh.vertices, shape.mesh.triangles
    np.savez_compressed(
        stream := io.BytesIO(),
        vertices=np.ascontiguousarray(vertices.T, np.float32),
        triangles=np.ascontiguousarray(triangles.T, np.min_scalar_type(len(vertices))),
        seen=np.asarray(shape.seen, bool),
        names=np.array([lens.name for lens in shape.lenses], str),
        places=np.reshape([lens.p_BD for lens in shape.lenses], (-1, 3)),
        axes=np.reshape([lens.axis_B for lens in shape.lenses], (-1, 3)),
    )
    return np.frombuffer(stream.getvalue(), np.uint8)
