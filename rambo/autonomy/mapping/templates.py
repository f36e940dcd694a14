"""Corners as landmarks, for the texture modality. Each is sought by its look in a keyframe that saw it from nearby."""

import numpy as np

from rambo.autonomy.mapping.map import NO_FACES, SIGHTING, Keyframe, Map, Records
from rambo.autonomy.mapping.sightings import put_line_of_sight
from rambo.autonomy.perception.patches import SIDE, put_patch
from rambo.autonomy.perception.picture import Picture
from rambo.autonomy.pose.correspondences import PATCH
from rambo.autonomy.pose.modalities.texture import TEMPLATE, Patches, patch_correspondences
from rambo.geometry import Floats, Ints, Pinhole, Pose
from rambo.geometry.compiled import kernel
from rambo.geometry.mat3 import rotation_of
from rambo.geometry.vec3 import put, row, scaled
from rambo.geometry.view import in_camera, view_of

CORNER_PX = 0.25  # σ that is added to a match's own, since its template drifts from one keyframe to the next
_GATE_PX, _VAGUEST_PX = 1.5, 0.5


def templates_of(map_: Map, keyframe: Keyframe) -> tuple[Ints, Patches]:
    """The corners that it sees, and a patch for each, which is taken to face the camera."""
    seen, (_, _, pinhole) = keyframe.sightings, keyframe.pyramid[0]
    is_inside = ((seen["pixel"] > SIDE) & (seen["pixel"] < np.subtract(pinhole[:2], SIDE))).all(1)
    seen = seen[is_inside & (map_.landmarks["kind"][seen["landmark"]] == PATCH)]
    corners, first = np.unique(seen["landmark"], return_index=True)
    return corners, _cut(keyframe.pyramid[0], seen["pixel"][first], map_.landmarks["p_B"][corners], keyframe.X_CB)


def corner_sightings(corners: Ints, patches: Patches, picture: Picture, X_CB: Floats) -> Records:
    """Of those that are found near where they should be."""
    rows = patch_correspondences(patches, view_of(NO_FACES, False, picture.pinhole, X_CB), picture, X_CB)
    rows = rows[rows["count"] > 0]
    misses_px = np.linalg.norm(picture.pinhole.project(Pose(X_CB).apply(rows["p_B"])) - rows["pixel"], axis=1)
    is_sharp = (rows["variance"][:, 0] < _VAGUEST_PX**2).reshape(-1, 2).all(1).repeat(2)
    rows = rows[is_sharp & (misses_px < _GATE_PX)]
    sigmas_px = np.sqrt(rows["variance"][:, 0] + CORNER_PX**2)
    return _sightings(picture.pinhole, corners[rows["source"]], rows["pixel"].copy(), rows["normal"].copy(), sigmas_px)


def sightings_at(pinhole: Pinhole, corners: Ints, pixels: Floats, sigma_px: float) -> Records:
    normals, sigmas_px = np.tile(np.eye(2), (len(corners), 1)), np.full(2 * len(corners), sigma_px)
    return _sightings(pinhole, corners.repeat(2), pixels.repeat(2, 0), normals, sigmas_px)


@kernel
def _sightings(pinhole: Pinhole, landmarks: Ints, pixels: Floats, normals: Floats, sigmas_px: Floats) -> Records:
    sightings = np.zeros(len(landmarks), SIGHTING)
    for i in range(len(landmarks)):
        each = sightings[i]
        put_line_of_sight(each.plane_C, pinhole, pixels[i, 0], pixels[i, 1], normals[i, 0], normals[i, 1])
        each.landmark, each.sigma_px, each.pixel[0], each.pixel[1] = (
            landmarks[i],
            sigmas_px[i],
            pixels[i, 0],
            pixels[i, 1],
        )
    return sightings


@kernel
def _cut(picture: Picture, pixels: Floats, p_B: Floats, X_CB: Floats) -> Patches:
    patches, R_CB = np.zeros(len(pixels), TEMPLATE), rotation_of(X_CB)
    for i in range(len(patches)):
        patch, depth_m = patches[i], in_camera(X_CB, row(p_B, i))[2]
        put(patch.p_B, 0, row(p_B, i))
        put(patch.across_B, 0, scaled(R_CB[0], depth_m / picture.pinhole.fx))
        put(patch.down_B, 0, scaled(R_CB[1], depth_m / picture.pinhole.fy))
        put_patch(patch.greys, picture.image, pixels[i, 0], pixels[i, 1])
        patch.proven = True
    return patches
