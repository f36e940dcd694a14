"""The shape filter, on frames of a target that differs from its drawing, and of one that does not."""

import numpy as np

from rambo.autonomy.integrity.shape import ShapeFilter
from rambo.autonomy.pose.vision import VisionEstimator
from rambo.autonomy.settings import PoseSettings
from rambo.scenario.scene import load_scene
from tests.autonomy.pose.test_vision import Bench

DRAWN, BUILT = (load_scene("tumble", None, {"as_built.corner_mm": mm}).mesh for mm in (0, 1.5))


def shown(mesh, views, shape=None, estimator=None):
    bench = Bench("tumble", mesh=mesh)
    bench.estimator = estimator or VisionEstimator(DRAWN, bench.scene.pinhole, PoseSettings(), (), 0.006)
    shape = shape or ShapeFilter(DRAWN, (), bench.scene.pinhole)
    for _ in range(views):
        for found in bench.track(bench.pose(0.9), np.diag(np.repeat([0.02, 0.003], 3) ** 2)):
            shape.learn(found, 0.002, doubts_optics=False)
            model = found.model
    return shape, bench.estimator, model


def unlikeness(vertices):
    """Of all the distances between vertices, as shares of their mean, since one camera cannot tell size from range."""
    gaps, true = (np.linalg.norm(each[:, None] - each, axis=2) for each in (vertices, BUILT.vertices))
    return np.std(gaps / gaps.mean() - true / true.mean())


def test_the_shape_as_built_is_learnt():
    shape, _, model = shown(BUILT, 60)
    assert unlikeness(model.shape.wireframe.vertices) < 0.3 * unlikeness(DRAWN.vertices)
    assert not shape.is_refuted


def test_a_shape_that_was_learnt_wrongly_is_refuted_and_the_drawing_restored():
    shape, estimator, _ = shown(BUILT, 30)
    _, _, model = shown(DRAWN, 12, shape, estimator)
    assert shape.is_refuted
    model.restore()
    np.testing.assert_allclose(model.shape.wireframe.vertices + model.centre, DRAWN.vertices, atol=1e-12)
