"""PyBullet's own software renderer, set to the same camera and the same shading as the flat one."""

from collections.abc import Sequence

import numpy as np

from rambo.geometry import Floats, Pinhole, Pose
from rambo.render.bullet import Client, in_shapes, pb, quiet
from rambo.render.light import Light
from rambo.render.materials import GREY, Channel
from rambo.render.model import NEAR_M, WHITE, Model
from rambo.render.sensor import Shades, interleaved

FAR_M = 100.0
DECAL_LIFT_M = 1e-4
_CLEAR_M = 1e-5
_GL_FROM_CAMERA = np.diag([1.0, -1.0, -1.0, 1.0])


class PyBulletRenderer:
    """One sample at the centre of each pixel, so edges are jagged but unbiased."""

    def __init__(
        self, models: Sequence[Model], light: Light, pinhole: Pinhole, channels: Sequence[Channel] = GREY
    ) -> None:
        self._client, self._light, self._pinhole, self._channels = Client(), light, pinhole, channels
        self.background = light.background
        with quiet():
            self._bodies = [self._add(model) for model in models]
        self._vertices = [model.vertices for model in models]

    def draw(self, X_WC: Pose, X_WM: Floats, t_s: float = 0.0) -> Shades:
        light, (width, height) = self._light, self._pinhole[:2]
        for bodies, pose in zip(self._bodies, map(Pose, X_WM), strict=True):
            for body in bodies:
                pb.resetBasePositionAndOrientation(body, pose.p, pose.quaternion, physicsClientId=self._client.id)
        _, _, rgba, _, body_ids = pb.getCameraImage(
            width,
            height,
            (_GL_FROM_CAMERA @ self._clear_of_vertices(X_WC.inverse().matrix.copy(), X_WM)).T.ravel().tolist(),
            _projection(self._pinhole).T.ravel().tolist(),
            lightDirection=light.sun_W.tolist(),
            lightColor=[1, 1, 1],
            lightAmbientCoeff=light.ambient,
            lightDiffuseCoeff=1 - light.ambient,
            lightSpecularCoeff=0,
            shadow=0,
            renderer=pb.ER_TINY_RENDERER,
            physicsClientId=self._client.id,
        )
        planes = np.moveaxis(np.reshape(rgba, (height, width, 4)), 2, 0)[: len(self._channels)]
        empty = np.reshape(body_ids, (height, width)) < 0
        return interleaved(np.where(empty, light.background, planes).astype(np.float32))

    def close(self) -> None:
        self._client.close()

    def _clear_of_vertices(self, X_CW: Floats, X_WM: Floats) -> Floats:
        """X_CW, moved forward by some microns if a vertex lies in the camera's own plane, as its housing's do.

        TinyRenderer does not clip such a vertex; its pixel overflows an integer, and the frame takes hours.
        """
        depths = np.concatenate([v @ X[2, :3] + X[2, 3] for v, X in zip(self._vertices, X_CW @ X_WM, strict=True)])
        shift = 0.0
        while (np.abs(depths - shift) < _CLEAR_M).any():
            shift += 2 * _CLEAR_M
        X_CW[2, 3] -= shift
        return X_CW

    def _add(self, model: Model) -> list[int]:
        """Bodies of one colour each, whose triangles share no vertices and so are shaded flat."""
        triangles, faces = model.triangles()
        normals = np.repeat(model.normals[faces, None], 3, axis=1)
        corners = model.vertices[triangles] + DECAL_LIFT_M * model.decals[faces, None, None] * normals
        bodies, colours = [], np.column_stack([model.albedos(channel) for channel in self._channels])
        for colour in np.unique(colours, axis=0):
            for some in in_shapes(np.flatnonzero((colours[faces] == colour).all(1))):
                shape = pb.createVisualShape(
                    pb.GEOM_MESH,
                    vertices=corners[some].reshape(-1, 3).tolist(),
                    indices=list(range(3 * len(some))),
                    normals=normals[some].reshape(-1, 3).tolist(),
                    uvs=[[0, 0]] * (3 * len(some)),
                    rgbaColor=[*np.resize(colour * WHITE / 255, 3), 1],
                    physicsClientId=self._client.id,
                )
                bodies.append(pb.createMultiBody(baseVisualShapeIndex=shape, physicsClientId=self._client.id))
        return bodies


def _projection(pinhole: Pinhole) -> Floats:
    """OpenGL's matrix, shifted by half a pixel because TinyRenderer samples a pixel's corner."""
    width, height, fx, fy, cx, cy = pinhole
    return np.array(
        [
            [2 * fx / width, 0, 1 - 2 * cx / width, 0],
            [0, 2 * fy / height, 2 * (cy + 1) / height - 1, 0],
            [0, 0, (FAR_M + NEAR_M) / (NEAR_M - FAR_M), 2 * FAR_M * NEAR_M / (NEAR_M - FAR_M)],
            [0, 0, -1, 0],
        ]
    )
