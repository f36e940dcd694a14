import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from rambo.errors import InputError
from rambo.formats.meshes.reader import read_mesh
from rambo.formats.meshes.repair import as_solid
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
    return as_trimesh(as_solid(corners, np.arange(len(corners)).reshape(-1, 3)))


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
    "cut short": ("a.stl", bytes(80) + (20).to_bytes(4, "little") + bytes([1] * 70), None),
    "too large": ("a.ply", ply_header("ascii", range(3), range(10**9)), None),
    "git lfs pull": ("a.stl", "version https://git-lfs\n", None),
    "OBJ, STL or PLY": ("a.step", "ISO-10303-21;\n", None),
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
