import math

import numpy as np
import pytest

from rambo.autonomy.perception.noise import noise_of
from rambo.autonomy.perception.steps import MARGIN, TAPS, read_strip, step_at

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


def steps(image, angle_deg, noise=0.3, at=(U, V)):
    """Each one's offset, σ and merit; None outside the frame."""
    angle, half = math.radians(angle_deg), SEARCH_PX + MARGIN
    strip = np.empty((TAPS + 1, 2 * half + 1))
    scale, shift = read_strip(image, at, (-math.sin(angle), math.cos(angle)), strip, np.empty(TAPS, int))
    if math.isnan(scale):
        return None
    with np.errstate(divide="ignore", invalid="ignore"):
        found = [(k - half, *step_at(strip, k, noise)) for k in range(MARGIN, MARGIN + 2 * SEARCH_PX + 1)]
    return [(scale * (k + shift + by), abs(scale) * variance**0.5, merit) for k, by, variance, merit in found if merit]


def sought(image, angle_deg, noise=0.3):
    return max(steps(image, angle_deg, noise), key=lambda step: step[2], default=(0.0, math.inf, 0.0))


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
            found, sigma, _ = sought(exposed(shades, noise, rng), angle_deg, noise)
            errors.append(found - offset_px)
            sigmas.append(sigma)
    assert np.isfinite(sigmas).all()
    assert np.std(errors) == pytest.approx(np.mean(sigmas), rel=0.15)
    assert abs(np.mean(errors)) < 0.2 * np.mean(sigmas)


def test_both_of_two_edges_are_found():
    found = steps(exposed(20 + 150 * covered(10, -4.5) + 10 * covered(10, 1.0)), 10)
    assert [step[0] for step in found] == pytest.approx([-4.5, 1.0], abs=0.03)


def test_both_sides_of_a_thin_boom_are_found_within_their_sigmas():
    found = steps(exposed(20 + 150 * (covered(10, -0.8) - covered(10, 0.8))), 10)
    assert len(found) == 2
    assert all(abs(offset - true) < sigma < 0.5 for (offset, sigma, _), true in zip(found, (-0.8, 0.8), strict=True))


@pytest.mark.parametrize("noise", [0.3, 2, 8])
def test_noise_alone_is_seldom_an_edge(noise):
    rng, flat = np.random.default_rng(0), np.full((SIZE, SIZE), 100.0)
    assert sum(sought(exposed(flat, noise, rng), 20, noise)[2] > 0.5 for _ in range(300)) <= 3


def test_an_edge_beyond_the_search_is_not_found():
    assert sought(exposed(20 + 180 * covered(0, SEARCH_PX + 3)), 0)[1] == math.inf


@pytest.mark.parametrize("angle_deg", [0, 44, 46, 90, 135])
def test_the_search_never_reads_outside_the_frame(angle_deg):
    class Fenced:
        """Each pixel's grey rises with its column, so a read that wraps round to the next row shows as a step."""

        shape = (30, 36)
        flat = property(lambda self: self)

        def __getitem__(self, index):
            assert 0 <= index < 30 * 36
            return index % 36 // 4

    starts = np.random.default_rng(0).uniform(-3, 39, (1500, 2))
    found = [steps(Fenced(), angle_deg, at=at) for at in starts]
    assert [] in found
    assert not any(found)
    assert all(each is None for each, at in zip(found, starts, strict=True) if min(at) < 0 or (at > [35, 29]).any())


@pytest.mark.parametrize("noise", [1, 2, 8, 25])
def test_the_noise_is_measured_in_spite_of_edges(noise):
    rng, shades = np.random.default_rng(0), np.full((480, 640), 90.0)
    shades[100:380, 200:451], shades[150:300, 263:340] = 170, 120
    images = [exposed(shades, noise, rng) for _ in range(5)]
    assert [noise_of(image) for image in images] == pytest.approx([np.std(images[0] - shades)] * 5, rel=0.1)


def test_a_clean_frame_has_the_noise_of_rounding():
    assert noise_of(np.full((16, 16), 7, np.uint8)) == pytest.approx(12**-0.5, abs=0.02)
