import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.spatial.transform import Rotation

from rambo.formats.yaml_text import parse_yaml
from rambo.scenario.distributions import read_distribution, stream


def sample(text, count=1000):
    draw = read_distribution("key", parse_yaml(text))
    return np.array([draw(stream(0, trial, "key")).plain() for trial in range(count)])


def follows(values, cdf):
    return stats.kstest(values, cdf).pvalue > 0.001


@pytest.mark.parametrize(
    ("text", "law"),
    [
        ("{uniform: [2, 5]}", stats.uniform(2, 3)),
        ("{normal: [2, 5]}", stats.norm(2, 5)),
        ("{normal: [2, 4], between: [0, 10]}", stats.truncnorm(-0.5, 2, 2, 4)),
    ],
)
def test_numbers_follow_their_laws(text, law):
    assert follows(sample(text), law.cdf)


def test_the_parts_of_a_vector_are_independent_and_may_be_fixed():
    x, y, z = sample("{normal: [[1, 2, 3], [1, 2, 0]]}").T
    assert follows(y, stats.norm(2, 2).cdf)
    assert set(z) == {3}
    assert abs(np.corrcoef(x, y)[0, 1]) < 0.1


@pytest.mark.parametrize("text", ["{integer: [3, 5]}", "{choice: [3, 4, 5]}"])
def test_each_whole_number_and_choice_is_as_likely(text):
    values, counts = np.unique(sample(text), return_counts=True)
    assert values.tolist() == [3, 4, 5]
    assert stats.chisquare(counts).pvalue > 0.001


def test_attitudes_are_uniform_over_rotations():
    rotations = Rotation.from_quat(sample("attitude"))
    assert follows(rotations.magnitude(), lambda angle: (angle - np.sin(angle)) / np.pi)
    assert all(follows(part, stats.uniform(-1, 2).cdf) for part in rotations.apply([0.6, 0, 0.8]).T)


def test_directions_are_uniform_over_the_sphere_or_a_cap():
    vectors = sample("{direction: [10, 30]}")
    sizes = np.linalg.norm(vectors, axis=1)
    assert follows(sizes, stats.uniform(10, 20).cdf)
    assert all(follows(part / sizes, stats.uniform(-1, 2).cdf) for part in vectors.T)
    cap = sample("{direction: [1, 1], toward: [0, -3, 4], within_deg: 60}")
    assert follows(cap @ [0, -0.6, 0.8], stats.uniform(0.5, 0.5).cdf)


def test_inertias_belong_to_real_bodies():
    inertias = sample("{inertia: [1, 9]}", 300)
    assert_allclose(inertias, inertias.transpose(0, 2, 1), rtol=0, atol=0)
    moments, axes = np.linalg.eigh(inertias)
    assert 1 <= moments.min() < 1.2 < 8.8 < moments.max() <= 9
    assert (moments[:, 2] <= moments[:, 0] + moments[:, 1]).all()
    assert follows(np.abs(axes[:, 0, 2]), stats.uniform(0, 1).cdf)
