"""Errors as text. They range from microns to metres, so each gets two significant digits and no exponent."""

import math

MOST_DECIMALS = 4


def length(metres: float) -> str:
    return f"{_figure(1e6 * metres)} µm" if 0 < metres < 1e-4 else f"{_figure(1e3 * metres)} mm"


def angle(radians: float) -> str:
    return f"{_figure(math.degrees(radians))}°"


def _figure(value: float) -> str:
    decimals = 1 - math.floor(math.log10(value)) if value > 0 else 0
    return f"{value:.{min(max(decimals, 0), MOST_DECIMALS)}f}"
