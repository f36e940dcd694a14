"""A renderer in a few lines: the target's faces, painted from the farthest to the nearest.

rambo run tumble --renderer scripts/examples/painter_renderer.py:Painter
"""

import cv2
import numpy as np
import trimesh

FINE = 4  # it paints this many times larger, and shrinks the picture to smooth its edges


class Painter:
    def __init__(self, scenario):
        self.mesh = trimesh.load_mesh(scenario["target"]["mesh"])
        self.size, self.focal = np.array(scenario["camera"]["size_px"]), scenario["camera"]["focal_px"]
        self.sun = trimesh.unitize(scenario["world"]["toward_sun"])

    def render(self, camera, t_s, X_WC, X_WB):
        corners = trimesh.transform_points(self.mesh.vertices, np.linalg.inv(X_WC) @ X_WB)[self.mesh.faces]
        pixels = FINE * (self.focal * corners[..., :2] / corners[..., 2:] + self.size / 2) - 0.5
        greys = 60 + 170 * (self.mesh.face_normals @ X_WB[:3, :3].T @ self.sun).clip(0)
        facing = np.vecdot(trimesh.triangles.cross(corners), corners[:, 0]) < 0
        image = np.full(FINE * self.size[::-1], 5, np.uint8)
        for face in np.argsort(-corners[..., 2].mean(1)):
            if facing[face] and corners[face, :, 2].min() > 0.01:
                cv2.fillConvexPoly(image, np.rint(16 * pixels[face]).astype(np.int32), greys[face], shift=4)
        return cv2.resize(image, self.size, interpolation=cv2.INTER_AREA)
