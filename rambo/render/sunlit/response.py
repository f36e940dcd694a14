"""A real camera's response: from the radiance at each pixel to an 8-bit frame."""

import math

import cv2
import numpy as np
from numpy.typing import NDArray

from rambo.geometry import Floats, Image
from rambo.geometry.compiled import kernel
from rambo.render.sensor import UNITS_PER_SIGMA, Noise, Shades, draw_row, noise_of
from rambo.render.sunlit.lanes import HALF, ZERO, bits, counted, single
from rambo.scenario.schemas.camera import SensorSection

BLACK_GRAY, _PER_GREY = 5.0, 128
_CORE_PX, _VEIL_PX, _VEIL_SHARE = 6.0, 32.0, 0.1  # bloom is two Gaussians, with these σ
_BLOOM_STEP = 4  # pixels to one of the small picture in which it is spread
_METERED, _METERED_TO, _MOST_AUTO_GAIN = 0.98, 0.7, 64.0
_STEPS, _MOST_SIGNAL = 4096, 4.0  # of the response's table, which is even in the square root of the signal


class Sensor:
    """The signal is the radiance times the gain, and fills a pixel's well at 1."""

    def __init__(self, settings: SensorSection, noise_gray: float) -> None:
        self._settings, self._table = settings, _response_table(settings, noise_gray)
        # These are kept, since new ones for each frame would be paged in anew.
        self._blurred: cv2.typing.MatLike | None = None
        self._glare: cv2.typing.MatLike | None = None

    def develop(self, radiance: Shades, key: int, frame: int) -> Image:
        """Grey or colour. Every pixel of every frame has its own noise, fixed by the key."""
        gain = self._settings.gain * (_metered_gain(radiance) if self._settings.auto_exposure else 1.0)
        if radiance.ndim == 2:
            rows = self._through_lens(radiance, 1 / gain)
        else:
            planes = [self._through_lens(plane.copy(), 1 / gain).copy() for plane in np.moveaxis(radiance, 2, 0)]
            rows = np.dstack(planes).reshape(len(radiance), -1)
        image, scale = np.empty(rows.shape, np.uint8), single(_STEPS * math.sqrt(gain / _MOST_SIGNAL))
        _digitise(rows, scale, self._table, noise_of(key, frame, rows.shape), image)
        return image.reshape(radiance.shape)

    def _through_lens(self, plane: Shades, saturating: float) -> Shades:
        """The next call reuses the array."""
        blur_px, bloom = self._settings.blur_px, self._settings.bloom
        side = 2 * math.ceil(3 * blur_px) + 1
        self._blurred = cv2.GaussianBlur(plane, (side, side), blur_px, self._blurred)
        if bloom and (small := _glare(plane, saturating, bloom)) is not None:
            self._glare = cv2.resize(small, None, self._glare, _BLOOM_STEP, _BLOOM_STEP)
            cv2.add(self._blurred, self._glare[: len(plane), : plane.shape[1]], self._blurred)
        return np.asarray(self._blurred)


def _response_table(settings: SensorSection, noise_gray: float) -> NDArray[np.uint32]:
    """For each step: the grey level in the upper 16 bits, and the σ of shot and read noise together in the lower."""

    def grey(signal: Floats) -> Floats:
        level = signal.clip(0, 1) ** (1 / settings.gamma)
        return np.asarray(BLACK_GRAY + (settings.saturation_gray - BLACK_GRAY) * level)

    signal = _MOST_SIGNAL * np.linspace(0, 1, _STEPS + 1) ** 2
    shot = np.sqrt(signal / (settings.full_well_e or math.inf))
    sigma = np.hypot((grey(signal + shot) - grey(signal - shot)) / 2, noise_gray)
    upper, lower = np.rint(_PER_GREY * np.array([grey(signal), sigma])).astype(np.uint32)
    return np.asarray(upper << 16 | lower)


def _metered_gain(radiance: Shades) -> float:
    """What puts all but the brightest 2 % of the frame below 70 % of the full well."""
    some = radiance[2::5, 2::5].ravel()
    bright = float(np.partition(some, rank := int(_METERED * len(some)))[rank])
    return _METERED_TO / min(max(bright, _METERED_TO / _MOST_AUTO_GAIN), _METERED_TO * _MOST_AUTO_GAIN)


def _glare(radiance: Shades, saturating: float, share: float) -> Shades | None:
    """That share of the light beyond saturation, spread out, in a smaller picture. None if there is none."""
    excess = np.zeros([math.ceil(side / _BLOOM_STEP**2) * _BLOOM_STEP for side in radiance.shape], np.float32)
    if not _sum_excess(radiance, single(saturating), excess):
        return None
    smaller = cv2.resize(excess, [side // _BLOOM_STEP for side in excess.shape[::-1]], interpolation=cv2.INTER_AREA)
    core = cv2.GaussianBlur(excess, (0, 0), _CORE_PX / _BLOOM_STEP, borderType=cv2.BORDER_CONSTANT)
    veil = cv2.GaussianBlur(smaller, (0, 0), _VEIL_PX / _BLOOM_STEP**2, borderType=cv2.BORDER_CONSTANT)
    both = (1 - _VEIL_SHARE) * core + _VEIL_SHARE * cv2.resize(veil, core.shape[::-1])
    return np.asarray(share / _BLOOM_STEP**2 * both, np.float32)


@kernel
def _sum_excess(radiance: Shades, saturating: float, sums: Shades) -> int:
    """Into blocks of pixels. Counts the rows that have any."""
    rows = 0
    for j in range(len(radiance)):
        over = np.int32(0)
        for i in range(radiance.shape[1]):
            over = np.int32(over | (radiance[j, i] > saturating))
        for i in range(radiance.shape[1] * over):
            sums[j // _BLOOM_STEP, i // _BLOOM_STEP] += max(radiance[j, i] - saturating, ZERO)
        rows += int(over)
    return rows


@kernel
def _digitise(light: Shades, scale: float, table: NDArray[np.uint32], noise: Noise, image: Image) -> None:
    height, width = light.shape
    normals, entries = np.empty(width, np.int16), np.empty(width, np.uint32)
    for j in range(height):
        draw_row(noise, j, normals)
        for i in range(width):
            entries[i] = np.int32(min(single(_STEPS), scale * math.sqrt(max(ZERO, light[j, i])) + HALF))
        for i in range(width):
            entries[i] = table[entries[i]]
        for i in range(width):
            deviation = bits(entries[i], 0, 0xFFFF) * counted(normals[i]) * single(1 / UNITS_PER_SIGMA)
            grey = (bits(entries[i], 16, 0xFFFF) + deviation) * single(1 / _PER_GREY) + HALF
            image[j, i] = np.uint8(np.int32(min(max(grey, ZERO), single(255))))
