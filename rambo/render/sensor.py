"""From the light on each pixel to an 8-bit frame with noise."""

import zlib
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from rambo.geometry import Image
from rambo.geometry.compiled import kernel, subroutine

Shades = NDArray[np.float32]  # (height, width), or (height, width, 3) in colour: a picture before noise and rounding

UNITS_PER_SIGMA = 4096
# The normal distribution in 65,536 equally likely values, which reach ±4.3 σ.
_QUANTILES = np.rint(ndtri((np.arange(2**16) + 0.5) / 2**16) * UNITS_PER_SIGMA).astype(np.int16)


def noise_key(seed: int, camera: str) -> int:
    """Names one camera's noise in one scene."""
    entropy = [seed % 2**64, zlib.crc32(camera.encode())]
    return int(np.random.SeedSequence(entropy).generate_state(1, np.uint64)[0])


def interleaved(planes: Shades) -> Shades:
    """From (channels, height, width)."""
    return planes[0] if len(planes) == 1 else np.dstack(list(planes))


class Noise(NamedTuple):
    """One frame's standard normal numbers, made a row at a time. The key fixes them, and no two pixels share one."""

    key: np.uint64
    used: np.uint64  # how many random words the earlier frames took
    quantiles: NDArray[np.int16]
    words: NDArray[np.uint64]
    uniforms: NDArray[np.uint16]  # the same memory, as 16 bits a pixel


def noise_of(key: int, frame: int, shape: tuple[int, ...]) -> Noise:
    words = np.empty((shape[1] + 3) // 4, np.uint64)
    return Noise(np.uint64(key), np.uint64(frame * len(words) * shape[0]), _QUANTILES, words, words.view(np.uint16))


@subroutine
def draw_row(noise: Noise, j: int, normals: NDArray[np.int16]) -> None:
    """In units of 1 / `UNITS_PER_SIGMA`. SplitMix64 gives the words, and each 16 bits pick a quantile."""
    key, used, quantiles, words, uniforms = noise
    for k in range(len(words)):
        z = key + (used + np.uint64(j * len(words) + k)) * np.uint64(0x9E3779B97F4A7C15)
        z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        words[k] = z ^ (z >> np.uint64(31))
    for i in range(len(normals)):  # a loop of its own, so that the others are vectorised
        normals[i] = quantiles[uniforms[i]]


def expose(shades: Shades, noise_gray: float, key: int, frame: int) -> Image:
    """Add Gaussian noise to grey levels, round and clip."""
    rows = shades.reshape(len(shades), -1)
    image = np.empty(rows.shape, np.uint8)
    _expose(rows, np.float32(noise_gray / UNITS_PER_SIGMA), noise_of(key, frame, rows.shape), image)
    return image.reshape(shades.shape)


@kernel
def _expose(shades: Shades, gain: np.float32, noise: Noise, image: Image) -> None:
    height, width = shades.shape
    normals = np.empty(width, np.int16)
    for j in range(height):
        draw_row(noise, j, normals)
        for i in range(width):
            grey = shades[j, i] + gain * np.float32(normals[i]) + np.float32(0.5)
            image[j, i] = np.uint8(np.int32(min(max(grey, np.float32(0)), np.float32(255))))
