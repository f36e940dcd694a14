"""Intervals and tests for success rates. Every interval is two-sided, at 95 %."""

import math
from statistics import NormalDist

Z = NormalDist().inv_cdf(0.975)


def wilson(share: float, count: int) -> tuple[float, float]:
    """Wilson's score interval for a share seen in that many independent trials."""
    centre, scale = share + Z**2 / (2 * count), 1 + Z**2 / count
    spread = Z * math.sqrt(share * (1 - share) / count + (Z / (2 * count)) ** 2)
    return 0.0 if share == 0 else (centre - spread) / scale, 1.0 if share == 1 else (centre + spread) / scale


def mcnemar(only_a: int, only_b: int) -> float:
    """The exact two-sided p-value, from the numbers of pairs that one side alone won."""
    count, ways, total = only_a + only_b, 1, 0
    for k in range(min(only_a, only_b) + 1):
        total, ways = total + ways, ways * (count - k) // (k + 1)
    return min(1.0, 2 * total / (1 << count))


def paired_interval(only_a: int, only_b: int, pairs: int) -> tuple[float, float]:
    """Tango's score interval for B's rate less A's: the differences that a score test does not reject."""

    def rejected(difference: float) -> bool:
        linear = (2 * pairs + only_a - only_b) * difference - only_a - only_b
        root = math.sqrt(max(0.0, linear**2 + 8 * pairs * only_a * difference * (1 - difference)))
        chance_of_only_a = (root - linear) / (4 * pairs)  # its maximum-likelihood estimate, given that difference
        variance = pairs * (2 * chance_of_only_a + difference * (1 - difference))
        return (only_b - only_a - pairs * difference) ** 2 > Z**2 * variance

    def bound(outside: float) -> float:
        inside = (only_b - only_a) / pairs
        for _ in range(50):
            middle = (inside + outside) / 2
            inside, outside = (inside, middle) if rejected(middle) else (middle, outside)
        return outside

    return bound(-1.0), bound(1.0)
