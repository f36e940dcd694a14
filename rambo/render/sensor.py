"""From the light on each pixel to an 8-bit frame with noise."""

import zlib

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from rambo.geometry import Image
from rambo.geometry.compiled import kernel, subroutine

Shades = NDArray[np.float32]  # (height, width), or (height, width, 3) in colour: a picture before noise and rounding

UNITS_PER_SIGMA = 4096
# The normal distribution in 65,536 equally likely values, which reach ±4.3 σ.
QUANTILES = np.rint(ndtri((np.arange(2**16) + 0.5) / 2**16) * UNITS_PER_SIGMA).astype(np.int16)


def noise_key(seed: int, camera: str) -> int:
    """Names one camera's noise in one scene."""
    entropy = [seed % 2**64, zlib.crc32(camera.encode())]
    return int(np.random.SeedSequence(entropy).generate_state(1, np.uint64)[0])


def interleaved(planes: Shades) -> Shades:
    """From (channels, height, width)."""
    return planes[0] if len(planes) == 1 else np.dstack(list(planes))


def expose(shades: Shades, noise_gray: float, key: int, frame: int) -> Image:
    """Add Gaussian noise, round and clip. Every pixel of every frame has its own noise, fixed by the key."""
    rows = shades.reshape(len(shades), -1)
    image, (words, counter) = np.empty(rows.shape, np.uint8), noise_words(rows.shape, frame)
    gain = np.float32(noise_gray / UNITS_PER_SIGMA)
    _expose(rows, gain, np.uint64(key), counter, QUANTILES, words, words.view(np.uint16), image)
    return image.reshape(shades.shape)


def noise_words(shape: tuple[int, ...], frame: int) -> tuple[NDArray[np.uint64], np.uint64]:
    """Room for one row's random words, and how many the frames before this one have used."""
    words = np.empty((shape[1] + 3) // 4, np.uint64)
    return words, np.uint64(frame * len(words) * shape[0])


@subroutine
def draw_normals(
    key: np.uint64,
    counter: np.uint64,
    quantiles: NDArray[np.int16],
    words: NDArray[np.uint64],
    uniforms: NDArray[np.uint16],
    noise: NDArray[np.int16],
) -> None:
    """SplitMix64 gives a row's random `words`, which `uniforms` views as 16 bits a pixel: its quantile."""
    for k in range(len(words)):
        z = key + (counter + np.uint64(k)) * np.uint64(0x9E3779B97F4A7C15)
        z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        words[k] = z ^ (z >> np.uint64(31))
    for i in range(len(noise)):  # a loop of its own, so that the others are vectorised
        noise[i] = quantiles[uniforms[i]]


@kernel
def _expose(
    shades: Shades,
    gain: np.float32,
    key: np.uint64,
    counter: np.uint64,
    quantiles: NDArray[np.int16],
    words: NDArray[np.uint64],
    uniforms: NDArray[np.uint16],
    image: Image,
) -> None:
    height, width = shades.shape
    noise = np.empty(width, np.int16)
    for j in range(height):
        draw_normals(key, counter + np.uint64(j * len(words)), quantiles, words, uniforms, noise)
        for i in range(width):
            grey = shades[j, i] + gain * np.float32(noise[i]) + np.float32(0.5)
            image[j, i] = np.uint8(np.int32(min(max(grey, np.float32(0)), np.float32(255))))
