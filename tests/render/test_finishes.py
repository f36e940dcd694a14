"""Materials that the seed deals, and a mesh file's own: from the file to the frame, and through a run's folder."""

import shutil

import numpy as np
import PIL.Image
import pytest
import trimesh
from numpy.testing import assert_allclose, assert_array_equal

import rambo
from rambo.formats.meshes.reader import read_solid
from rambo.geometry import Polyhedron
from rambo.recording.batch_folder import read_batch
from rambo.recording.replay import open_replay
from rambo.render import finishes, patterns
from rambo.render.materials import RGB
from rambo.scenario.scene import load_scene
from rambo.sim.scenery import scenery_of
from tests.render.sunlit.stage import draw, light

# A slab whose face towards −z is textured and fills the view of `draw`; y is down there, so its v runs along −y.
SLAB = """mtllib my slab.mtl
v -.4 .3 1\nv .4 .3 1\nv .4 -.3 1\nv -.4 -.3 1\nv -.4 .3 1.1\nv .4 .3 1.1\nv .4 -.3 1.1\nv -.4 -.3 1.1
vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1
usemtl front\nf 1/1 2/2 3/3 4/4
usemtl rest\nf 8 7 6 5\nf 1 5 6 2\nf 2 6 7 3\nf 3 7 8 4\nf 4 8 5 1
"""
MTL = "newmtl front\nKd 1 1 1\nmap_Kd maps\\front.png\nnewmtl rest\nKd 0.2 0.4 0.6\nKs 0.25 0.25 0.25\nNs 198\n"
QUARTERS = np.array([[[255, 0, 0], [0, 255, 0]], [[0, 0, 255], [188, 188, 188]]], np.uint8)
SCENARIO = """time_limit_s: 0.1
camera: {size_px: [64, 48], focal_px: 52}
target:
  mesh: slab.obj
  finish: file
  diodes: [{name: A, position_m: [0, 0, 1], axis: [0, 0, -1]}]
  motion: {position_m: [1.6, 0, 0.4]}
"""


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "part/maps").mkdir(parents=True)
    PIL.Image.fromarray(QUARTERS.repeat(30, 0).repeat(50, 1)).save(folder / "front.png")
    for name, text in {"slab.obj": SLAB, "my slab.mtl": MTL, "scenario.yaml": SCENARIO}.items():
        (folder.parent / name).write_text(text)
    return folder.parent


def model_of(path):
    file = read_solid(path)
    return finishes.from_file(file.shape, file)


@pytest.mark.parametrize(("mode", "suffix"), [("RGB", "png"), ("RGBA", "png"), ("P", "png"), ("RGB", "tga")])
def test_a_files_texture_shows_upright_and_linear(folder, mode, suffix):
    image = PIL.Image.open(folder / "maps/front.png")
    (image.quantize() if mode == "P" else image.convert(mode)).save(folder / f"maps/front.{suffix}")
    (folder / "my slab.mtl").write_text(MTL.replace("png", suffix))
    seen = draw([model_of(folder / "slab.obj")], light(), channels=RGB)[30::60, 40::80]
    assert_allclose(seen, [[[1, 0, 0], [0, 1, 0]], [[0, 0, 1], [0.5, 0.5, 0.5]]], atol=0.005)


def test_a_16_bit_grey_texture_is_scaled_and_not_clipped(folder):
    PIL.Image.fromarray(np.full((4, 4), 188 * 257, np.uint16)).save(folder / "maps/front.png")
    assert_allclose(draw([model_of(folder / "slab.obj")], light())[30:90, 40:120], 0.5, atol=0.01)


@pytest.mark.parametrize(
    ("lines", "shine"),
    [("Ks 0.25 0.25 0.25\nNs 198", (0.5, 0, 0.1)), ("Pm 1\nPr 0.5", (1, 1, 0.25)), ("Ks nan\nPr x", (0, 0, 0.3))],
)
def test_a_files_shine_is_read_from_phongs_terms_or_the_physical_ones(folder, lines, shine):
    (folder / "my slab.mtl").write_text(f"newmtl rest\nKd 0.2 0.4 0.6\n{lines}\n")
    material = model_of(folder / "slab.obj").materials[-1]
    assert_allclose([material.colour(k) for k in RGB], [0.2, 0.4, 0.6])
    assert_allclose((material.gloss, material.metallic, material.roughness), shine)


def test_runs_and_batches_take_the_materials_with_them(folder, tmp_path):
    def albedos(scene):
        return scenery_of(scene).models[len(scene.arm.axes) + 1].albedos()

    before = albedos(load_scene(folder / "scenario.yaml"))
    assert_allclose(np.unique(before), [0, 0.363, (0.299 + 0.587 + 0.114 + 0.503) / 4, 0.7], atol=0.002)
    assert rambo.batch(folder / "scenario.yaml", trials=1, jobs=1, agents="oracle", out=tmp_path / "batch").trials == 1
    shutil.rmtree(folder)
    (case,) = (trial.name for trial in read_batch(tmp_path / "batch").trials)
    rambo.run(tmp_path / "batch", case=case, out=tmp_path / "run")
    shutil.rmtree(tmp_path / "batch")
    assert_array_equal(albedos(open_replay(tmp_path / "run").scene), before)


def test_a_file_that_is_neither_a_library_nor_an_image_stays_out_of_the_run(folder, tmp_path):
    (folder / "notes.txt").write_text("private")
    (folder / "slab.obj").write_text(f"mtllib notes.txt\n{SLAB}")
    (folder / "my slab.mtl").write_text(f"{MTL}map_Kd notes.txt\n")
    rambo.run(folder / "scenario.yaml", overrides={"target.finish": "plain"}, agent="oracle", out=tmp_path / "run")
    copies = {file.name for file in (tmp_path / "run/assets/target").rglob("*.*")}
    assert copies == {"target.obj", "my slab.mtl", "front.png"}


def test_what_is_wrong_with_a_files_materials_is_said_only_where_they_are_asked_for(folder, caplog):
    def run(finish):
        rambo.run(
            folder / "scenario.yaml",
            overrides={"target.finish": finish},
            agent="oracle",
            out=folder / finish,
            force=True,
        )

    (folder / "maps/front.png").write_bytes(b"version https://git-lfs")
    run("plain")
    with pytest.raises(rambo.InputError, match=r"front\.png: is a Git LFS pointer"):
        run("file")
    (folder / "maps/front.png").write_bytes(b"not an image")
    with pytest.raises(rambo.InputError, match=r"front\.png: cannot be read as a texture"):
        run("file")
    (folder / "maps/front.png").unlink()
    run("file")
    assert "its texture maps\\front.png is not in its folder" in caplog.text
    (folder / "my slab.mtl").unlink()
    with pytest.raises(rambo.InputError, match=r"target\.finish: is `file`, but the mesh has no colours"):
        run("file")


def kinds(model):
    return [
        ("foil" if m.crinkle else "metal" if m.metallic else "cells" if m.roughness < 0.1 else "paint")
        for m in model.materials
    ]


@pytest.mark.parametrize("seed", range(4))
def test_a_box_gets_every_kind_of_material_one_to_a_side_and_at_the_true_scale(seed):
    shape = trimesh.creation.box([0.1, 0.2, 0.3], trimesh.transformations.euler_matrix(1, 2, 3))
    mesh = Polyhedron(np.array(shape.vertices), np.array(shape.faces))
    model = finishes.dealt(mesh, "spacecraft", seed)
    dealt = np.array(kinds(model))[model.material_of]
    assert sorted(dealt[side[0]] for side in shape.facets) == ["cells", "foil", "foil", "foil", "metal", "paint"]
    assert all(len(set(dealt[side])) == 1 for side in shape.facets)
    sides_m, sides_uv = np.roll(shape.triangles, 1, 1) - shape.triangles, np.roll(model.uv, 1, 1) - model.uv
    assert_allclose(np.linalg.norm(sides_uv, axis=2) * patterns.TILE_M, np.linalg.norm(sides_m, axis=2))
    assert (np.abs(sides_uv).min(2) < 1e-9).sum() == 2 * len(shape.faces)  # the texture is square to the edges


def test_the_seed_alone_decides_the_finish_but_a_thin_panel_always_has_cells():
    mesh = load_scene("satellite").mesh
    first, again, *others = (finishes.dealt(mesh, "spacecraft", seed) for seed in (0, 0, 1, 2))
    assert_array_equal(first.albedos(), again.albedos())
    assert (first.material_of != others[0].material_of).any()
    panel = min(trimesh.Trimesh(mesh.vertices, mesh.triangles).split(), key=lambda part: part.extents.min())
    on_panel = np.isin(np.round(mesh.areas, 9), np.round(panel.area_faces.max(), 9))
    for model in (first, *others):
        assert set(np.array(kinds(model))[model.material_of[on_panel]]) == {"cells"}
    assert set(kinds(finishes.dealt(mesh, "painted", 0))) == {"paint"}
