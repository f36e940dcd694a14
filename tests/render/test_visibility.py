import numpy as np
import pytest
import trimesh

from rambo.geometry import Pinhole, Polyhedron, Pose
from rambo.render.flat import renderer as flat
from rambo.render.masks import DepthRenderer
from rambo.render.model import box, disc, joined, solid
from rambo.sim.rules.beam import Occluders
from tests.render.test_renderers import FLAT, HERE, SLANTED, TINY, random_pose, ray_cast


def ring():
    shape = trimesh.creation.torus(0.1, 0.04, 96, 24)
    return Polyhedron(np.array(shape.vertices), np.array(shape.faces))


def test_sampling_matches_ray_casting_with_the_near_plane_and_a_lens(monkeypatch):
    monkeypatch.setattr(flat, "MOST_EXACT", 0)
    boxes = [box(random_pose(k, 0.4), np.array([0.25, 0.08, 0.02]), 0.3 + 0.2 * k) for k in range(3)]
    rail = box(Pose.from_quaternion([0.02, 0.01, 0.3, 1], [0.012, 0.006, 0]), np.array([0.01, 0.002, 1.0]), 1.0)
    model = joined([*boxes, rail])
    error = flat.FlatRenderer([model], SLANTED, TINY).draw(HERE, HERE.matrix[None]) - ray_cast(model, SLANTED, TINY, 12)
    assert np.abs(error).max() < 45
    assert np.abs(error).mean() < 1
    assert abs(error.mean()) < 0.1
    plate = joined(
        [box(HERE, np.array([1, 1, 1e-4]), 1.0), disc(np.array([0, 0, -1e-4]), np.array([0, 0, -1.0]), 0.05)]
    )
    shades = flat.FlatRenderer([plate], FLAT, TINY).draw(HERE, Pose.of(np.eye(3), [0, 0, 0.2001]).matrix[None])
    assert (1 - shades / 230).sum() == pytest.approx(np.pi * 7.5**2, rel=0.01)


@pytest.mark.parametrize("seed", range(2))
def test_a_dense_mesh_has_no_cracks_and_lies_where_the_exact_method_puts_it(monkeypatch, seed):
    renderer = flat.FlatRenderer([solid(ring())], FLAT, Pinhole(150, 115, 200.0, 210.0, 70.25, 60.5))
    sampled = renderer.draw(HERE, random_pose(seed, 0.7).matrix[None]).astype(float)
    monkeypatch.setattr(flat, "MOST_EXACT", 10**9)
    exact = renderer.draw(HERE, random_pose(seed, 0.7).matrix[None]).astype(float)
    assert 0 < np.abs(sampled - exact).max() < 230 / 4
    assert sampled[exact > 229.99].min() == 230
    centres = [(np.indices(image.shape) * image).sum((1, 2)) / image.sum() for image in (sampled, exact)]
    assert centres[0] == pytest.approx(centres[1], abs=0.02)


def test_a_beam_is_blocked_by_a_dense_ring_where_it_enters_the_true_torus():
    random, occluders, verdicts = np.random.default_rng(0), Occluders([joined([]), solid(ring())]), []
    for _ in range(400):
        X_WM, X_WL = (Pose.from_quaternion(random.normal(size=4), random.uniform(-0.08, 0.08, 3)) for _ in range(2))
        x, y, z = (X_WM.inverse() @ X_WL).apply(np.outer(np.linspace(0, 0.3, 600), [0, 0, 1])).T
        outside = np.hypot(np.hypot(x, y) - 0.1, z) - 0.04
        if outside[0] > 0.001 and abs(outside.min()) > 0.001:
            verdicts.append(outside.min() < 0)
            assert occluders.block(np.array([np.eye(4), X_WM.matrix]), X_WL.matrix, 0.3) == verdicts[-1]
    assert 30 < sum(verdicts) < len(verdicts) - 30


@pytest.mark.parametrize("seed", range(3))
def test_depth_and_masks_are_those_of_the_ray_through_each_pixels_centre(seed):
    X_CM = np.array([random_pose(3 * seed + k, 0.5).matrix for k in range(3)])
    half_sizes, pinhole = np.array([0.2, 0.08, 0.03]), Pinhole(150, 115, 200.0, 210.0, 70.25, 60.5)
    lens = disc(np.array([0, 0, 0.03]), np.array([0, 0, 1.0]), 0.05)
    seen = DepthRenderer([joined([box(HERE, half_sizes, 1.0), lens])] * 3, pinhole).look(X_CM)
    rays = pinhole.rays(np.stack(np.meshgrid(np.arange(150.0), np.arange(115.0)), -1))
    depths = []
    for X_MC in np.linalg.inv(X_CM):  # by the slab method
        ends = (np.multiply.outer([-1, 1], half_sizes)[:, None, None] - X_MC[:3, 3]) / (rays @ X_MC[:3, :3].T)
        enters, leaves = ends.min(0).max(-1), ends.max(0).min(-1)
        depths.append(np.where(enters < leaves, enters * rays[..., 2], np.inf))
    nearest = np.min(depths, 0)
    agrees = np.isclose(seen.depth_m(), np.where(nearest < np.inf, nearest, np.nan), atol=1e-6, equal_nan=True)
    assert (~agrees).sum() <= 8  # a lens wins against what is a millimetre before it
    assert (seen.mask(1) != ((np.argmin(depths, 0) == 1) & (nearest < np.inf))).sum() <= 3
    assert 500 < seen.mask(1).sum() < np.isfinite(nearest).sum()
