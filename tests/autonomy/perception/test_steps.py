import math

import numpy as np
import pytest

from rambo.autonomy.perception.noise import noise_of
from rambo.autonomy.perception.steps import find_step

SIZE, FINE, SEARCH_PX = 41, 16, 6
U, V = 20.3, 19.6  # where the search starts
ANGLES_DEG = [0, 7, 30, 45, 62, 90, 135, 171, 180, 250, 270, 315]


def covered(angle_deg, offset_px, fine=FINE):
    """The share of each pixel that is beyond an edge, `offset_px` along its normal from (U, V)."""
    at = (np.arange(SIZE * fine) + 0.5) / fine - 0.5
    du, dv = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    beyond = (at[:, None] - V) * du - (at - U) * dv - offset_px
    beyond = beyond > 0 if fine == 1 else (beyond * fine + 0.5).clip(0, 1)
    return beyond.reshape(SIZE, fine, SIZE, fine).mean((1, 3))


def exposed(shades, noise=0.0, rng=None):
    return np.rint(shades + (rng.normal(0, noise, shades.shape) if noise else 0)).clip(0, 255).astype(np.uint8)


def sought(image, angle_deg, noise=0.3, at=(U, V)):
    angle = math.radians(angle_deg)
    return find_step(image, *at, math.cos(angle), math.sin(angle), SEARCH_PX, noise, np.empty(2 * SEARCH_PX + 5))


@pytest.mark.parametrize("angle_deg", ANGLES_DEG)
def test_an_edge_is_found_to_a_fiftieth_of_a_pixel(angle_deg):
    for offset_px in (-3.4, -0.75, 0.0, 0.2, 1.5, 3.1):
        share = covered(angle_deg, offset_px)
        for shades in (20 + 180 * share, 200 - 120 * share):
            assert sought(exposed(shades), angle_deg)[0] == pytest.approx(offset_px, abs=0.02)


@pytest.mark.parametrize("angle_deg", [0, 20, 45, 100])
def test_a_jagged_edge_is_found_without_bias(angle_deg):
    offsets = np.linspace(-2, 2, 161)
    errors = [sought(exposed(20 + 180 * covered(angle_deg, at, fine=1)), angle_deg)[0] - at for at in offsets]
    assert abs(np.mean(errors)) < 0.03
    assert np.abs(errors).max() < 0.51


@pytest.mark.parametrize(("angle_deg", "contrast", "noise"), [(0, 150, 2), (30, 40, 2), (45, 100, 8), (100, 60, 4)])
def test_the_sigma_is_the_scatter_of_the_answers(angle_deg, contrast, noise):
    rng, errors, sigmas = np.random.default_rng(0), [], []
    for offset_px in np.linspace(0, 1, 5):
        shades = 50 + contrast * covered(angle_deg, offset_px)
        for _ in range(100):
            found, sigma = sought(exposed(shades, noise, rng), angle_deg, noise)
            errors.append(found - offset_px)
            sigmas.append(sigma)
    assert np.isfinite(sigmas).all()
    assert np.std(errors) == pytest.approx(np.mean(sigmas), rel=0.15)
    assert abs(np.mean(errors)) < 0.2 * np.mean(sigmas)


def test_the_nearer_of_two_edges_is_taken_unless_it_is_faint():
    near, far = covered(10, 1.0), covered(10, -4.5)
    assert sought(exposed(20 + 150 * far + 60 * near), 10)[0] == pytest.approx(1.0, abs=0.03)
    assert sought(exposed(20 + 150 * far + 10 * near), 10)[0] == pytest.approx(-4.5, abs=0.03)


@pytest.mark.parametrize("noise", [0.3, 2, 8])
def test_noise_alone_is_seldom_an_edge(noise):
    rng, flat = np.random.default_rng(0), np.full((SIZE, SIZE), 100.0)
    assert sum(sought(exposed(flat, noise, rng), 20, noise)[1] < math.inf for _ in range(300)) <= 3


def test_an_edge_beyond_the_search_is_not_found():
    assert sought(exposed(20 + 180 * covered(0, SEARCH_PX + 3)), 0)[1] == math.inf


@pytest.mark.parametrize("angle_deg", [0, 44, 46, 90, 135])
def test_the_search_never_reads_outside_the_frame(angle_deg):
    class Fenced:
        shape = (30, 36)

        def __getitem__(self, index):
            assert all(0 <= i < size for i, size in zip(index, self.shape, strict=True))
            return 100

    starts = np.random.default_rng(0).uniform(-3, 39, (1500, 2))
    sigmas = np.array([sought(Fenced(), angle_deg, at=at)[1] for at in starts])
    assert np.isinf(sigmas).any()
    assert np.isnan(sigmas[(starts < 0).any(1) | (starts > [35, 29]).any(1)]).all()


@pytest.mark.parametrize("noise", [1, 2, 8, 25])
def test_the_noise_is_measured_in_spite_of_edges(noise):
    rng, shades = np.random.default_rng(0), np.full((480, 640), 90.0)
    shades[100:380, 200:451], shades[150:300, 263:340] = 170, 120
    images = [exposed(shades, noise, rng) for _ in range(5)]
    assert [noise_of(image) for image in images] == pytest.approx([np.std(images[0] - shades)] * 5, rel=0.1)


def test_a_clean_frame_has_the_noise_of_rounding():
    assert noise_of(np.full((16, 16), 7, np.uint8)) == pytest.approx(12**-0.5, abs=0.02)
