"""Meshes that come as scenes: GLB, COLLADA and STEP."""

import numpy as np
import PIL.Image
import pytest
import trimesh
from numpy.testing import assert_allclose

from rambo.formats.meshes.materials import read_texture
from rambo.formats.meshes.reader import read_mesh, read_solid
from rambo.formats.meshes.writer import obj_files
from rambo.geometry.solid import cone_volumes

PBR, Textured = trimesh.visual.material.PBRMaterial, trimesh.visual.TextureVisuals
PRISM = """<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.01"/><up_axis>Y_UP</up_axis></asset>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert>
  <diffuse><color>0.9 0.1 0.2 1</color></diffuse>
</lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m" name="rød"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
  <source id="p"><float_array id="a" count="18">0 0 0 20 0 0 0 10 0 0 0 15 20 0 15 0 10 15</float_array>
    <technique_common><accessor source="#a" count="6" stride="3">
      <param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>
    </accessor></technique_common></source>
  <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
  <polylist count="5" material="s"><input semantic="VERTEX" source="#v" offset="0"/>
    <vcount>3 3 4 4 4</vcount><p>0 2 1 3 4 5 0 1 4 3 1 2 5 4 2 0 3 5</p></polylist>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="w"><node><translate>100 0 0</translate><node><rotate>0 0 1 90</rotate>
  <instance_geometry url="#g"><bind_material><technique_common><instance_material symbol="s" target="#m"/>
  </technique_common></bind_material></instance_geometry>
</node></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#w"/></scene>
</COLLADA>
"""


@pytest.fixture
def glb(write):
    """A red box, and a mirrored one with a green texture."""
    scene, red, green = trimesh.Scene(), trimesh.creation.box([0.1, 0.2, 0.3]), trimesh.creation.box([0.1] * 3)
    red.visual = Textured(material=PBR(baseColorFactor=[255, 0, 0, 255], metallicFactor=0.5, roughnessFactor=0.5))
    green.visual = Textured(green.vertices[:, :2], PBR(baseColorTexture=PIL.Image.new("RGB", (4, 4), "lime")))
    scene.add_geometry(red)
    scene.add_geometry(green, transform=np.diag([-2.0, 1, 1, 1]) + np.outer([1, 0, 0, 0], [0, 0, 0, 1]))
    return write("a.glb", scene.export(file_type="glb"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_collada_keeps_its_unit_nodes_and_colour(write, encoding):
    mesh = read_solid(write("a.DAE", PRISM.encode(encoding)), "mm")
    assert_allclose([mesh.shape.vertices.min(0), mesh.shape.vertices.max(0)], [[0.9, 0, 0], [1, 0.2, 0.15]], atol=1e-6)
    assert cone_volumes(mesh.shape).sum() == pytest.approx(0.0015)
    assert [material.rgb for material in mesh.distinct_materials] == [pytest.approx((0.9, 0.1, 0.2))]


def test_collada_with_a_damaged_shape_is_refused_and_with_a_damaged_colour_is_not(write, refusal):
    assert len(read_mesh(write("a.dae", PRISM.replace('url="#e"', 'url="#gone"'))).triangles) == 8
    refusal(write("b.dae", PRISM.replace("<instance_g", '<instance_geometry url="#gone"/><instance_g')), load=read_mesh)


def test_glb_keeps_its_nodes_materials_and_texture_also_once_written_as_obj(glb, write):
    obj, *_ = [write(name, content) for name, content in obj_files(read_solid(glb), "é b").items()]
    for mesh in map(read_solid, (glb, obj)):
        assert cone_volumes(mesh.shape).sum() == pytest.approx(0.008)
        assert mesh.shape.vertices[:, 0].max() == pytest.approx(1.1)
        red, green = sorted(mesh.distinct_materials, key=lambda material: bool(material.texture))
        assert (red.rgb, red.metallic, red.roughness) == ((1, 0, 0), 0.5, 0.25)
        assert read_texture(green.texture, 4)[0, 0].tolist() == [0, 255, 0]
        is_green = np.array(mesh.materials, object)[:, 2] == green.texture
        assert_allclose(np.abs(mesh.uv[is_green]), 0.05, atol=1e-6)


def test_step_is_read_in_its_own_unit(data):
    mesh = read_mesh(data / "field/rod.step", "mm")
    assert_allclose(np.ptp(mesh.vertices, axis=0), [0.1, 0.1, 0.2], rtol=0.005)
    assert cone_volumes(mesh).sum() == pytest.approx(np.pi * 0.05**2 * 0.2, rel=0.005)


def test_a_binary_ply_may_end_its_last_line(data):
    assert cone_volumes(read_mesh(data / "field/mesh-refused/a-trailing-newline.ply")).sum() == pytest.approx(0.0015)
