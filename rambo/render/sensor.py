"""From the light on each pixel to an 8-bit frame with noise."""

import zlib

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from rambo.geometry import Image
from rambo.geometry.compiled import kernel

Shades = NDArray[np.float32]  # (height, width) grey levels, before noise and rounding

_UNITS_PER_SIGMA = 4096
# The normal distribution in 65,536 equally likely values, which reach ±4.3 σ.
_QUANTILES = np.rint(ndtri((np.arange(2**16) + 0.5) / 2**16) * _UNITS_PER_SIGMA).astype(np.int16)


def noise_key(seed: int, camera: str) -> int:
    """Names one camera's noise in one scene."""
    entropy = [seed % 2**64, zlib.crc32(camera.encode())]
    return int(np.random.SeedSequence(entropy).generate_state(1, np.uint64)[0])


def expose(shades: Shades, noise_gray: float, key: int, frame: int) -> Image:
    """Add Gaussian noise, round and clip. Every pixel of every frame has its own noise, fixed by the key."""
    image = np.empty(shades.shape, np.uint8)
    words = np.empty((shades.shape[1] + 3) // 4, np.uint64)
    gain = np.float32(noise_gray / _UNITS_PER_SIGMA)
    first = np.uint64(frame * len(words) * len(shades))
    _expose(shades, gain, np.uint64(key), first, _QUANTILES, words, words.view(np.uint16), image)
    return image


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
    """SplitMix64 gives a row's random `words`, which `uniforms` views as 16 bits a pixel: its quantile."""
    height, width = shades.shape
    noise = np.empty(width, np.int16)
    for j in range(height):
        for k in range(len(words)):
            z = key + (counter + np.uint64(j * len(words) + k)) * np.uint64(0x9E3779B97F4A7C15)
            z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
            z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
            words[k] = z ^ (z >> np.uint64(31))
        for i in range(width):  # a loop of its own, so that the other two are vectorised
            noise[i] = quantiles[uniforms[i]]
        for i in range(width):
            grey = shades[j, i] + gain * np.float32(noise[i]) + np.float32(0.5)
            image[j, i] = np.uint8(np.int32(min(max(grey, np.float32(0)), np.float32(255))))
