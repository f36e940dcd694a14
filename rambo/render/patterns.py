"""Procedural pictures: the materials of spacecraft, and the Earth. Each repeats in both directions."""

import math
from functools import lru_cache

import cv2
import numpy as np
from scipy.special import ndtri

from rambo.render.materials import Channel, Field, Texture, coloured

TILE_M, _SIDE, _EARTH_SIDE = 0.2, 512, 1024
_SEA, _FOREST = coloured((0.02, 0.05, 0.13)), coloured((0.07, 0.12, 0.06))
_DESERT, _CLOUD = coloured((0.33, 0.26, 0.16)), coloured((0.85, 0.85, 0.85))


def fractal(random: np.random.Generator, side: int, slope: float, longest: float = 1.0) -> Field:
    """Noise of unit variance whose amplitude grows as wavelength to the `slope`, up to `longest` times the side."""
    rows, columns = (np.float32(side) * f(side).astype(np.float32) for f in (np.fft.fftfreq, np.fft.rfftfreq))
    amplitudes = np.exp(np.float32(-slope / 2) * np.log(rows[:, None] ** 2 + columns**2 + np.float32(longest**-2)))
    amplitudes[0, 0] = 0
    waves = (random.random((*amplitudes.shape, 2), np.float32) - np.float32(0.5)).view(np.complex64)[..., 0]
    field = np.fft.irfft2(amplitudes * waves)
    return np.asarray(field / field.std(), np.float32)


def foil(random: np.random.Generator) -> Texture:
    """An insulation blanket: gentle billows, and sharp folds wherever one of a few smooth fields changes sign."""
    billows = fractal(random, _SIDE, 2.6, 0.3)
    slopes = np.array([np.roll(billows, -1, axis) - np.roll(billows, 1, axis) for axis in (1, 0)])
    slopes *= np.float32(0.13) / slopes.std()
    for k, longest in enumerate((0.5, 0.4, 0.3, 0.2, 0.15, 0.1)):
        side_of_fold, heading = (20 * fractal(random, _SIDE, 3.0, longest)).clip(-1, 1), 1.1 * k + random.uniform(0, 1)
        slopes += [0.17 * math.cos(heading) * side_of_fold, 0.17 * math.sin(heading) * side_of_fold]
    return Texture((0.92 + 0.025 * billows).clip(0, 1), np.dstack(list(slopes.clip(-1, 1))))


def solar_cells(random: np.random.Generator) -> Texture:
    """Dark cells of slightly different shades with cropped corners, bright gaps and a busbar along each."""
    across, down = random.choice([4, 8]), random.choice([8, 16])
    x, y = (np.abs((np.arange(_SIDE) + 0.5) % (_SIDE // n) - _SIDE // n / 2) for n in (across, down))
    to_side, to_end = x.max() - x[None], y.max() - y[:, None]  # texels from the cell's rim
    shades = np.kron(random.uniform(0.07, 0.11, (down, across)), np.ones((_SIDE // down, _SIDE // across)))
    shades[(to_end > 6) & (to_end < 8) & (to_side > 0)] = 0.25
    shades[(np.minimum(to_side, to_end) < 2) | (to_side + to_end < 8)] = 1.0
    return Texture(shades.astype(np.float32))


def bare_metal(random: np.random.Generator) -> Texture:
    """Brushed along one direction, with a seam and its rivets."""
    streaks = fractal(random, _SIDE, 0.8)[0] * np.ones((_SIDE, 1), np.float32)
    shades = 0.85 + 0.03 * streaks + 0.04 * fractal(random, _SIDE, 1.6)
    shades[:2] = 0.3
    for column in range(16, _SIDE, 32):
        cv2.circle(shades, (column, 14), 4, (0.4,), -1)
    return Texture(shades.clip(0, 1))


def paint(random: np.random.Generator) -> Texture:
    """Stained, and marked with plates, bands, roundels and rows of bars that stand for lettering."""
    shades = np.full((_SIDE, _SIDE), 0.9, np.float32)
    for kind in random.permutation(["plate", "plate", "plate", "band", "roundel", "lettering", "lettering"])[:5]:
        (x, y), (width, height) = random.integers(0, _SIDE - 130, 2).tolist(), random.integers(24, 130, 2).tolist()
        shade = random.uniform(0.05, 0.55)
        if kind == "roundel":
            cv2.circle(shades, (x + 65, y + 65), width // 3, (shade,), max(3, height // 10))
        elif kind == "lettering":
            shades[y : y + 18, x : x + 128][:, np.repeat(random.random(32) < 0.55, 4)] = shade / 2
        elif kind == "band":
            shades[y : y + height // 4] = shade
        else:
            shades[y : y + height, x : x + width] = shade
    return Texture((shades * (1 + 0.04 * fractal(random, _SIDE, 1.3))).clip(0, 1))


def earth_map(seed: int, cloud_cover: float, channel: Channel) -> Field:
    """The albedo of seas, forests and deserts, under clouds that cover the given share of them."""
    weather, relief = _earth_fields(seed)
    aridity = (0.4 + 0.25 * relief.T).clip(0, 1)
    land = _FOREST.colour(channel) + (_DESERT.colour(channel) - _FOREST.colour(channel)) * aridity
    ground = np.where(relief > 0.35, land, np.float32(_SEA.colour(channel)))
    thickness = (weather - np.float32(ndtri(1 - cloud_cover).clip(-9, 9))).clip(0)
    return np.asarray(ground + (_CLOUD.colour(channel) - ground) * (thickness / (thickness + 0.6)), np.float32)


@lru_cache(1)
def _earth_fields(seed: int) -> tuple[Field, Field]:
    random = np.random.default_rng([seed % 2**64, *b"earth"])
    return fractal(random, _EARTH_SIDE, 1.35, 0.4), fractal(random, _EARTH_SIDE, 1.75)
