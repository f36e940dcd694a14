import dataclasses
import io

import numpy as np
import trimesh
from numpy.testing import assert_allclose

from rambo.geometry import Pose
from rambo.render.materials import Material, Texture, coloured
from rambo.render.model import box, disc, joined
from rambo.viewer.live.glb import glb_of


def parts_of(model):
    return list(trimesh.load(io.BytesIO(glb_of(model)), "glb").geometry.values())


def test_a_box_keeps_its_volume_and_colour_and_its_decals_lie_above_it_with_the_smaller_on_top():
    top, up = np.array([0, 0, 0.3]), np.array([0, 0, 1.0])
    body = box(Pose.identity(), np.array([0.1, 0.2, 0.3]), coloured((1, 0.2, 0)))
    solid, bezel, lens = parts_of(joined([body, disc(top, up, 0.02, 0.7), disc(top, up, 0.01)]))
    assert_allclose([solid.volume, lens.area], [0.048, np.pi * 0.01**2], rtol=1e-5)
    assert solid.visual.material.baseColorFactor.tolist() == [255, 51, 0, 255]
    assert 0.3 < bezel.centroid[2] < lens.centroid[2] < 0.302


def test_a_texture_lies_as_the_wrist_camera_sees_it():
    reflectance = np.zeros((64, 64), np.float32)
    reflectance[:32, 32:] = 1  # where v is low and u high
    triangle = dataclasses.replace(disc(np.zeros(3), np.eye(3)[2], 1), starts=np.array([0, 3]), corners=np.arange(3))
    uv = np.array([[[0.75, 0.25], [0.25, 0.25], [0.75, 0.75]]])
    (part,) = parts_of(dataclasses.replace(triangle, uv=uv, materials=(Material(texture=Texture(reflectance)),)))
    greys = trimesh.visual.uv_to_color(part.visual.uv, part.visual.material.baseColorTexture)[:, 0]
    assert_allclose(part.vertices[greys > 128, :2], triangle.vertices[:1, :2], atol=1e-6)
