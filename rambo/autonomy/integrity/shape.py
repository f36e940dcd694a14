"""The target's shape and the camera's optics as built, learnt from how edges miss the mesh's, view after view.

The vertices move by a smooth random field, Φ w, and the optics have errors in focal length and radial distortion. Each
view's edges give equations in these and in that view's pose. The pose is eliminated, and the rest is summed, as in an
information filter. The tracker's model is then moved, and its frames are rectified.
"""

import math
from collections.abc import Sequence

import numpy as np

from rambo.autonomy.perception.picture import remapped
from rambo.autonomy.pose.correspondences import CROWDED, Table
from rambo.autonomy.pose.model import Model
from rambo.autonomy.pose.vision import TrackedPose
from rambo.geometry import Floats, Pinhole, Polyhedron
from rambo.geometry.optics import Optics, PixelMap
from rambo.interface import Diode, Frame
from rambo.interface.seating import moved_with, triangle_under

_ANCHORS, _SMOOTH_RADII = 24, 0.5  # the field is fixed by so many vertices, and is alike over this distance
_EDGE_PX, _OUTLIER_SIGMAS = 0.3, 2.0  # σ of a whole edge in one view, by the light and by what the field cannot follow
_NEW_VIEW_RAD, _MEMORY = math.radians(2.5), 0.99
_FEWEST_ROWS = 20
_REFUTING_VIEWS = 5  # the lead that the drawing needs, in views that it fits better than what was learnt
_OPTICS_SIGMA, _SOUND_OPTICS_SIGMA, _LEAST_CHANGE = 0.03, 1e-4, 0.002  # a smaller change is not worth a new map


class ShapeFilter:
    def __init__(self, mesh: Polyhedron, diodes: Sequence[Diode], pinhole: Pinhole) -> None:
        self._mesh, self._drawn, self._basis = mesh, diodes, _basis_of(mesh)
        self._pinhole, size = pinhole, 3 * self._basis.shape[1] + 2  # the unknowns are w, and then the optics'
        self._map: PixelMap | None = None
        self.optics = np.zeros(2)  # that frames are rectified for: the focal length's share, and k1
        self._information, self._evidence = np.zeros((size, size)), np.zeros(size)
        self._w, self._covariance = np.zeros(size), np.zeros((size, size))
        self._toward_B = np.zeros(3)  # the camera, in the latest view used
        self._drawing_lead = 0
        self._under = {diode.name: triangle_under(mesh, diode) for diode in diodes}
        self.diodes = {diode.name: diode for diode in diodes}  # as learnt
        self.error_m = 0.0  # the root mean square of how far the vertices have been moved, along one axis

    @property
    def is_refuted(self) -> bool:
        """Whether the drawing is right after all, as when a wrong pose was taken for a wrong shape."""
        return self._drawing_lead >= _REFUTING_VIEWS

    def rectified(self, frame: Frame) -> Frame:
        """As the briefed camera would have taken it."""
        return frame if self._map is None else remapped(frame, self._map)

    def learn(self, seen: TrackedPose, sigma_m: float, doubts_optics: bool) -> bool:
        """False unless the view is new enough to learn from. `sigma_m` is the prior's, for a vertex."""
        toward_B = seen.X_CB.inverse().p - self._mesh.centre
        toward_B /= math.hypot(*toward_B)
        rows = seen.rows[(seen.rows["kind"] <= CROWDED) & (seen.rows["weight"] > 0.5)]
        if toward_B.dot(self._toward_B) > math.cos(_NEW_VIEW_RAD) or len(rows) < _FEWEST_ROWS:
            return False
        sigmas = [sigma_m] * (len(self._w) - 2) + [_OPTICS_SIGMA if doubts_optics else _SOUND_OPTICS_SIGMA] * 2
        self._toward_B, prior = toward_B, np.diag(np.power(sigmas, -2.0))
        by_pose, by_shape = self._jacobians(seen, rows)
        variances = rows["variance"][np.arange(len(rows)), rows["line"]] + rows["sharing"] * _EDGE_PX**2
        columns = np.column_stack([by_shape, rows["residual"]])
        covariance, weights = np.linalg.inv(self._information + prior), np.sqrt(rows["weight"] / variances)
        J, r = _without_pose(by_pose, columns, weights)
        as_drawn, as_learnt = (np.log1p((x / _OUTLIER_SIGMAS) ** 2).sum() for x in (r - J[:, :-2] @ self._w[:-2], r))
        self._drawing_lead = max(self._drawing_lead + (1 if as_drawn < as_learnt else -1), 0)
        expected = np.vecdot(J @ covariance, J) + weights**2 * _EDGE_PX**2
        J, r = _without_pose(by_pose, columns, weights / (1 + r**2 / (_OUTLIER_SIGMAS**2 * expected)))
        self._information = _MEMORY * self._information + J.T @ J
        self._evidence = _MEMORY * self._evidence + J.T @ (J @ [*self._w[:-2], *self.optics] - r)
        self._covariance = np.linalg.inv(self._information + prior)
        self._w = self._covariance @ self._evidence
        self._apply(seen.model)
        return True

    def _apply(self, model: Model) -> None:
        if math.dist(self._w[-2:], self.optics) > _LEAST_CHANGE:
            self.optics, pinhole = self._w[-2:].copy(), self._pinhole
            built = pinhole._replace(fx=pinhole.fx * (1 + self.optics[0]), fy=pinhole.fy * (1 + self.optics[0]))
            self._map = Optics(built, (self.optics[1], 0.0, 0.0, 0.0)).undistortion_map(pinhole)
        shifts = self._basis @ self._w[:-2].reshape(-1, 3)
        vertices, self.error_m = self._mesh.vertices + shifts, float(np.sqrt(np.mean(shifts**2)))
        for diode in self._drawn:
            corners = self._under[diode.name]
            self.diodes[diode.name] = moved_with(diode, self._mesh.vertices[corners], vertices[corners])
        model.deform(vertices, [*self.diodes.values()])

    def axis_sigma(self, name: str) -> float:
        """The root mean square error of a lens's axis."""
        corners = self._under[name]
        sides = self._mesh.vertices[corners[1:]] - self._mesh.vertices[corners[0]]
        normal = np.cross(*sides) / np.linalg.norm(np.cross(*sides))
        slopes = np.kron(np.linalg.pinv(sides) @ (self._basis[corners[1:]] - self._basis[corners[0]]), normal)
        return math.sqrt(np.trace(slopes @ self._covariance[:-2, :-2] @ slopes.T))

    def _jacobians(self, seen: TrackedPose, rows: Table) -> tuple[Floats, Floats]:
        """Of each row's pixels along its normal, by the pose and by the unknowns."""
        wireframe, R_CB = seen.model.shape.wireframe, seen.X_CB.R
        p_C = seen.X_CB.apply(rows["p_B"] + self._mesh.centre)
        across = rows["normal"] * seen.pinhole[2:4] / p_C[:, 2:]
        by_shift = np.column_stack([across, -np.vecdot(across, p_C[:, :2]) / p_C[:, 2]])
        ends = wireframe.edges[rows["source"], :2]
        start, end = wireframe.vertices[ends.T]
        share = (np.vecdot(rows["p_B"] - start, end - start) / np.vecdot(end - start, end - start))[:, None]
        basis = (1 - share) * self._basis[ends[:, 0]] + share * self._basis[ends[:, 1]]
        by_shape = (basis[:, :, None] * (by_shift @ R_CB)[:, None]).reshape(len(rows), -1)
        by_focal, squares = -by_shift[:, 2] * p_C[:, 2], np.vecdot(p_C[:, :2], p_C[:, :2]) / p_C[:, 2] ** 2
        by_pose = np.column_stack([np.cross(rows["p_B"] @ R_CB.T, by_shift), by_shift])
        return by_pose, np.column_stack([by_shape, by_focal, by_focal * squares])


def _basis_of(mesh: Polyhedron) -> Floats:
    """Φ (vertices, anchors), such that unit normal w gives a Gaussian process of unit variance."""
    gaps = [np.linalg.norm(mesh.vertices - mesh.vertices[0], axis=1)]
    anchors = [0]
    while len(anchors) < _ANCHORS and (nearest := np.min(gaps, axis=0)).max() > 0.05 * mesh.radius:
        anchors.append(int(nearest.argmax()))
        gaps.append(np.linalg.norm(mesh.vertices - mesh.vertices[anchors[-1]], axis=1))
    kernel = np.exp(-((np.array(gaps) / (_SMOOTH_RADII * mesh.radius)) ** 2) / 2)
    return np.linalg.solve(np.linalg.cholesky(kernel[:, anchors] + 1e-6 * np.eye(len(anchors))), kernel).T


def _without_pose(by_pose: Floats, columns: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The weighted Jacobian and residuals, less all that a change of pose could explain."""
    A, b = by_pose * weights[:, None], columns * weights[:, None]
    left = b - A @ (np.linalg.pinv(A, 1e-6) @ b)
    return left[:, :-1], left[:, -1]
