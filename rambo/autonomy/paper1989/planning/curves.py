"""The paper's two curves of one coordinate against time."""

from rambo.geometry.compiled import subroutine


@subroutine
def cubic(p0: float, v0: float, p1: float, v1: float, duration: float, t: float) -> float:
    """The Hermite cubic that leaves p0 at the rate v0 and comes to p1 at the rate v1."""
    u = t / duration
    return p0 + u * u * (3 - 2 * u) * (p1 - p0) + t * (1 - u) * ((1 - u) * v0 - u * v1)


@subroutine
def blend(original: float, goal: float, duration: float, t: float) -> float:
    """Between two trajectories' values at t. The goal's share rises from 0 to 1 along two parabolas."""
    u = t / duration
    return original + (2 * u * u if u <= 0.5 else 1 - 2 * (1 - u) ** 2) * (goal - original)
