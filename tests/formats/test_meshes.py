import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from rambo.errors import InputError
from rambo.formats.meshes.materials import Material
from rambo.formats.meshes.reader import read_mesh, read_solid
from rambo.formats.meshes.repair import cleaned, is_closed, wound_outward
from rambo.geometry.solid import distances
from rambo.scenario import bundled

FILES = ["ascii.stl", "binary.STL", "clean.obj", "finely-meshed.stl", "inside-out.obj", "scan.ply", "two-materials.obj"]


def as_trimesh(mesh):
    return trimesh.Trimesh(mesh.vertices, mesh.triangles, process=False)


def box(size, centre=(0, 0, 0), inside_out=False):
    mesh = trimesh.creation.box([size] * 3).apply_translation(centre)
    return mesh.triangles[:, ::-1] if inside_out else mesh.triangles


def solid_of(*soups):
    corners = np.concatenate(soups).reshape(-1, 3)
    solid = wound_outward(cleaned(corners, np.arange(len(corners)).reshape(-1, 3))[0])
    assert is_closed(solid)
    return as_trimesh(solid)


@pytest.mark.parametrize(("name", "units"), [*((name, "m") for name in FILES), ("millimetres.stl", "mm")])
def test_every_export_is_the_same_solid(data, name, units):
    mesh = read_mesh(data / "meshes" / name, units)
    solid = as_trimesh(mesh)
    assert solid.is_volume
    assert solid.volume == pytest.approx(trimesh.load(data / "meshes/clean.obj").volume, rel=1e-6)
    creases = solid.face_adjacency_edges[solid.face_adjacency_angles > 0.01]
    degrees = np.bincount(creases.ravel())
    corners, edges = (degrees > 2).sum(), degrees[degrees > 2].sum() // 2
    assert (corners, edges, 2 - corners + edges) == (12, 18, 8)
    assert (mesh.vertices.dtype, mesh.triangles.dtype) == (np.float64, np.int64)
    assert all(array.flags.c_contiguous and array.flags.writeable for array in (mesh.vertices, mesh.triangles))


def test_touching_shells_come_back_unchanged():
    path = bundled.SCENES / "targets/satellite.obj"
    mesh, original = read_mesh(path), trimesh.load(path, process=False)
    assert_array_equal(mesh.vertices, original.vertices)
    assert_array_equal(mesh.triangles, original.faces)


@pytest.mark.parametrize("seed", range(10))
def test_a_shuffled_jittered_and_flipped_soup_is_restored(seed):
    random = np.random.default_rng(seed)
    torus = trimesh.creation.torus(1, 0.3, 9, 7)
    soup = random.permutation(torus.triangles) @ Rotation.random(rng=random).as_matrix()
    soup = np.where(random.random((len(soup), 1, 1)) < 0.5, soup, soup[:, ::-1])
    soup += random.uniform(-2e-7, 2e-7, soup.shape)
    solid = solid_of(soup, soup[:5], soup[:5, [0, 1, 1]])
    assert solid.is_volume
    assert (len(solid.vertices), len(solid.faces)) == (len(torus.vertices), len(torus.faces))
    assert solid.volume == pytest.approx(torus.volume, rel=1e-5)


@pytest.mark.parametrize(
    ("shells", "volume"),
    [
        ([box(2), box(1, inside_out=True)], 7),
        ([box(2, inside_out=True), box(1)], 7),
        ([box(2), box(1, (1.5, 0, 0), inside_out=True)], 9),
        ([box(1), box(1, (3, 0, 0), inside_out=True)], 2),
        ([box(1), box(1, (1, 0, 0))], 2),
        ([box(1), box(1, (1, 1, 0))], 2),
        ([box(1), box(1, inside_out=True)], 1),
        ([box(1)[1:], trimesh.Trimesh(box(1)[0], [[0, 1, 2]]).subdivide().triangles], 1),
    ],
    ids=["cavity", "all reversed", "one reversed", "twins", "shared face", "shared edge", "two-sided", "T-junctions"],
)
def test_shells_are_wound_outward(shells, volume):
    assert solid_of(*shells).volume == pytest.approx(volume)


def u_prism():
    outline = [(0, 0), (1.5, 0), (3, 0), (3, 2), (2, 2), (2, 1), (1, 1), (1, 2), (0, 2)]
    n = len(outline)
    walls = [[i, (i + 1) % n, (i + 1) % n + n, i + n] for i in range(n)]
    return [(x, y, z) for z in (0, 1) for x, y in outline], [[*range(n)][::-1], [*range(n, 2 * n)], *walls]


def ply_header(encoding, vertices, faces):
    return (
        f"ply\nformat {encoding} 1.0\ncomment Prüfstand\nelement vertex {len(vertices)}\n"
        + "".join(f"property float {axis}\n" for axis in "xyz")
        + f"element face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    )


def rows(prefix, table):
    return "".join(f"{prefix}{' '.join(map(str, row))}\r\n" for row in table)


@pytest.mark.parametrize("name", ["a.obj", "a.ply"])
def test_concave_faces_are_not_fanned(write, name):
    vertices, faces = u_prism()
    text = rows("v ", vertices) + rows("f ", [[i - len(vertices) for i in face] for face in faces])
    if name == "a.ply":
        text = ply_header("ascii", vertices, faces) + rows("", vertices) + rows("", [[len(f), *f] for f in faces])
    solid = as_trimesh(read_mesh(write(name, "\ufeff" + text)))
    assert (solid.volume, solid.area) == pytest.approx((5, 2 * 5 + 12))


def test_binary_stl_that_starts_like_text(write, data):
    original = data / "meshes/binary.STL"
    mesh = read_mesh(write("a.stl", b"solid part".ljust(80) + original.read_bytes()[80:]))
    assert_array_equal(mesh.vertices, read_mesh(original).vertices)


def test_binary_stl_with_padding(write, data):
    original = data / "meshes/binary.STL"
    mesh = read_mesh(write("a.stl", original.read_bytes() + bytes(7)))
    assert_array_equal(mesh.vertices, read_mesh(original).vertices)


def test_text_stl_of_two_solids_whose_names_hold_keywords(write, data):
    original = data / "meshes/ascii.stl"
    text = original.read_text().replace("endfacet", "endfacet\nendsolid\nsolid vertex normal", 1)
    assert_array_equal(read_mesh(write("a.stl", text.upper())).vertices, read_mesh(original).vertices)


def test_obj_keeps_the_files_order_however_it_is_spelt(write):
    text = """\
        V 0 0 0 # the origin
        v\t1 0 0 0.5 0.5 0.5
        v 0 \\
          1 0
        vt 0 0
        usemtl a
        f -3/1 -1/1 -2/1
        v 0 0 1e0
        usemtl b
        F 1//1 2//1 -1//1 # f 1 2 3
        usemtl a
        f 1 4 3
        f 2 3 4
    """
    mesh = read_mesh(write("a.obj", text))
    assert_array_equal(mesh.vertices, [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]])
    assert_array_equal(mesh.triangles, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])


def textured_prism(library="a.mtl"):
    """Each face has vertices of its own, and some are reversed, repeated or degenerate. On the caps, uv is xy / 4."""
    vertices, faces = u_prism()
    lines = [f"mtllib {library}", "v 0 0 0", "usemtl unused", "f 1 1 1"]
    for number, face in [*enumerate(faces), (2, faces[2])]:
        points = [vertices[index] for index in (face if number % 3 else face[::-1])]
        lines += [f"v {x} {y} {z}\nvt {x / 4} {y / 4}" for x, y, z in points]
        lines += ["usemtl Cap #1" if number < 2 else "usemtl wall"]
        lines += ["f " + " ".join(f"{k}/{k}" if number < 2 else f"{k}" for k in range(-len(face), 0))]
    return "\n".join(lines)


def test_obj_materials_follow_their_triangles_through_repair(write):
    write("a.mtl", "newmtl Cap #1\nKd 1 0.5 0\nmap_Kd -s 1 1 1 maps\\foil.png\nnewmtl wall\nKd 0.25\n")
    texture = write("maps/foil.png", b"")
    solid = read_solid(write("a.obj", textured_prism()))
    assert as_trimesh(solid.shape).volume == pytest.approx(5)
    cap, wall = Material("Cap #1", (1, 0.5, 0), texture.resolve()), Material("wall", (0.25, 0.25, 0.25))
    is_cap = np.abs(solid.shape.normals[:, 2]) > 0.5
    assert solid.materials == [cap if flag else wall for flag in is_cap]
    assert_array_equal(solid.uv[is_cap], solid.shape.vertices[solid.shape.triangles[is_cap], :2] / 4)
    assert np.isnan(solid.uv[~is_cap]).all()


@pytest.mark.parametrize("by", ["face", "vertex"])
def test_ply_colours_and_texture(write, by):
    vertices, faces = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], [[0, 1, 2], [0, 1, 3], [0, 3, 2], [1, 2, 3]]
    header = ply_header("ascii", vertices, faces).replace("Prüfstand", "TextureFile Foil.png")
    rgb = "".join(f"property uchar {name}\n" for name in ("red", "green", "blue"))
    if by == "face":
        header = header.replace("end_header", f"property list uchar float texcoord\n{rgb}end_header")
        faces = [[*face, 6, *(x for index in face for x in vertices[index][:2]), 255, 51, 0] for face in faces]
    else:
        header = header.replace("element face", f"property float s\nproperty float t\n{rgb}element face")
        vertices = [[x, y, z, x, y, 255, 51, 0] for x, y, z in vertices]
    texture = write("Foil.png", b"")
    solid = read_solid(write("a.ply", header + rows("", vertices) + rows("3 ", faces)))
    assert solid.materials == [Material("", (1, 0.2, 0), texture.resolve())] * 4
    assert_array_equal(solid.uv, solid.shape.vertices[solid.shape.triangles, :2])


@pytest.mark.parametrize(
    ("mtl", "missing"),
    [(None, ""), (b"\x89PNG\0\0\1", ""), ("Kd 1 1 1", ""), ("newmtl wall\nKd red\nmap_Kd absent.png", "absent.png")],
)
def test_broken_materials_leave_the_shape_and_the_names(write, mtl, missing):
    if mtl:
        write("a.mtl", mtl)
    solid = read_solid(write("a.obj", textured_prism().replace("vt 0.0 0.0", "vt 0,0 0,0")))
    assert as_trimesh(solid.shape).volume == pytest.approx(5)
    assert set(solid.materials) == {Material("Cap #1"), Material("wall", missing_texture=missing)}


@pytest.mark.parametrize("name", ["../outside", "..\\outside", "{folder}/outside", "link"])
def test_files_outside_the_meshs_folder_are_not_used(write, tmp_path, name):
    name, outside = name.format(folder=tmp_path), write("outside", "newmtl wall\nKd 1 0 0\n")
    write("part/a.mtl", f"newmtl Cap #1\nKd 0 1 0\nmap_Kd {name}\n")
    (tmp_path / "part/link").symlink_to(outside)
    solid = read_solid(write("part/a.obj", textured_prism(f"a.mtl {name}")))
    assert set(solid.materials) == {Material("Cap #1", (0, 1, 0), missing_texture=name), Material("wall")}


def test_reading_loads_no_slow_package_and_leaves_trimesh_whole_for_others(data):
    script = f"""if True:
        import pathlib, sys
        from rambo.formats.meshes.reader import read_mesh
        for name in {FILES}:
            read_mesh(pathlib.Path(sys.argv[1], name))
        assert not {{"scipy", "networkx"}} & set(sys.modules)
        import trimesh
        assert trimesh.creation.box().convex_hull.is_volume  # which needs SciPy
    """
    subprocess.run([sys.executable, "-c", script, data / "meshes"], cwd=Path(__file__).parents[2], check=True)


TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
FAULTS = {
    "decimal points": ("a.obj", TRIANGLE + "v 0,5 0 1\n", 4),
    "three numbers": ("a.obj", "v nan 0 1\n", 1),
    "names vertex 9": ("a.obj", TRIANGLE + "f 1 2 9\nf 1 2 3\n", 4),
    "counted from 1": ("a.obj", TRIANGLE + "f 0 1 2\n", 4),
    "no faces": ("a.obj", TRIANGLE, None),
    "any area": ("a.obj", TRIANGLE + "f 1 1 2\n", None),
    "no thickness": ("a.obj", TRIANGLE + "f 1 2 3\n", None),
    "not a closed solid": ("a.obj", TRIANGLE + "v 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\n", None),
    "200,000 triangles": ("a.stl", bytes(80) + (200_001).to_bytes(4, "little") + bytes(50 * 200_001), None),
    "three vertices, not 2": ("a.stl", "solid\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nendloop\n", 5),
    "middle of a facet": ("a.stl", "solid\nouter loop\nvertex 0 0 0\n", None),
    "1000 corners": ("a.obj", TRIANGLE + "f" + " 1 2 3" * 334, None),
    "cut short": ("a.stl", bytes(80) + (20).to_bytes(4, "little") + bytes([1] * 70), None),
    "too large": ("a.ply", ply_header("ascii", range(3), range(10**9)), None),
    "git lfs pull": ("a.stl", "version https://git-lfs\n", None),
    "export it as OBJ": ("a.3ds", "MM", None),
    "as STEP": ("a.step", "ISO-10303-21;\n", None),
    "as GLB": ("a.glb", "glTF", None),
    "COLLADA": ("a.dae", "<COLLADA>", None),
    "entities": ("a.dae", '<!DOCTYPE a [<!ENTITY a "b">]><COLLADA/>', None),
}


@pytest.mark.parametrize("words", FAULTS)
def test_faults(write, refusal, words):
    name, content, line = FAULTS[words]
    path = write(name, content)
    error = refusal(path, load=read_mesh)
    assert (error.file, error.line) == (path, line)
    assert words in error.cause


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["ascii.stl", "binary.STL", "two-materials.obj", "scan.ply"])
def test_a_damaged_file_is_a_solid_or_refused(write, data, name):
    random, original = np.random.default_rng(0), (data / "meshes" / name).read_bytes()
    for _ in range(100):
        at = random.integers(len(original))
        damaged = original[:at] + random.bytes(random.integers(3)) + original[at + random.choice([1, 2, 50, 9999]) :]
        try:
            mesh = read_mesh(write(name, damaged))
        except InputError:
            continue
        assert mesh.areas.min() > 0
        assert as_trimesh(mesh).volume > 0


def test_distances_match_trimesh(data):
    mesh = read_mesh(data / "meshes/clean.obj")
    corners = mesh.vertices[mesh.triangles]
    for point in np.random.default_rng(0).normal(0, 0.1, (20, 3)):
        nearest = trimesh.triangles.closest_point(corners, np.tile(point, (len(corners), 1)))
        assert_allclose(distances(mesh, point), np.linalg.norm(nearest - point, axis=1), atol=1e-12)


@pytest.mark.parametrize(
    ("name", "line"), [("big.obj", "f 1 2 x\n"), ("big.obj", "v x\n" * 3), ("big.stl", "endloop\n")]
)
def test_a_text_mesh_past_the_limit_is_refused_before_it_is_read(write, refusal, name, line):
    assert "200,000 triangles" in refusal(write(name, line * 200_002), load=read_mesh).cause
