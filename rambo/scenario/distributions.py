"""The distributions of a study's `vary`.

| Form | Draws |
|---|---|
| `{uniform: [low, high]}` | A number, or with lists as bounds, a vector |
| `{integer: [low, high]}` | Whole numbers, including both ends |
| `{normal: [mean, sd]}` | A number or vector; `between: [low, high]` truncates it |
| `{choice: [a, b]}` | One of any values, such as files or whole sections |
| `attitude` | A uniform rotation about the mesh's origin |
| `{direction: [low, high]}` | A vector of uniform direction and length; `toward` and `within_deg` keep it in a cone |
| `{inertia: [low, high]}` | A possible tensor with random axes and moments in that range, by default 0.01–0.05 |

Each is a function of `Random.random` alone, whose sequence Python keeps the same from version to version.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random
from statistics import NormalDist
from typing import Any

import numpy as np

from rambo.errors import InputError
from rambo.formats.hints import choices, quoted
from rambo.formats.tree import Node
from rambo.geometry import Floats, Pose

Distribution = Callable[[Random], Node]  # draws one value
_DIGITS = 9  # kept of each draw, so that tables hold it exactly
_UNIT_NORMAL = NormalDist()


def stream(seed: int, trial: int, key: str) -> Random:
    """A random stream for each key of each trial, so that no draw depends on any other."""
    return Random(f"{seed}/{trial}/{key}")


def read_distribution(key: str, node: Node) -> Distribution:
    """From `{uniform: [0, 8]}` and the like. One that needs no arguments may be a bare word."""
    entries = {node.value: replace(node, value=None)} if isinstance(node.value, str) else node.value
    if not isinstance(entries, dict) or not entries:
        raise _Spec(key, "", node, {}).fault(
            f"expected a distribution, like {{uniform: [0, 8]}}; {choices('', DISTRIBUTIONS)}"
        )
    kind = next((name for name in entries if name.lower() in DISTRIBUTIONS), next(iter(entries)))
    spec = _Spec(key, kind, entries[kind], {name: item for name, item in entries.items() if name != kind})
    if kind.lower() not in DISTRIBUTIONS:
        raise spec.fault(f"unknown distribution {quoted(kind)}; {choices(kind, DISTRIBUTIONS)}")
    make, options = DISTRIBUTIONS[kind.lower()]
    if extra := next((name for name in spec.options if name not in options), None):
        raise spec.fault(f"{kind} takes no {quoted(extra)}" + (f"; {choices(extra, options)}" if options else ""))
    return make(spec)


def node_at(value: Any, at: Node) -> Node:
    """A computed value, rounded, whose faults point at the line that made it."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list):
        return Node([node_at(item, at) for item in value], at.file, at.line)
    return Node(float(f"{value:.{_DIGITS}g}") if isinstance(value, float) else value, at.file, at.line)


def numbers(node: Node) -> Floats | None:
    """A finite number, or lists of them of one shape; None for anything else."""
    try:
        leaves = np.array(node.plain(), object)
        if leaves.size and all(type(x) in (int, float) and math.isfinite(x) for x in leaves.flat):
            return leaves.astype(float)
    except ValueError:
        pass
    return None


@dataclass(frozen=True)
class _Spec:
    key: str
    kind: str
    node: Node  # the arguments
    options: dict[str, Node]

    def fault(self, cause: str) -> InputError:
        return self.node.fault(cause, ["vary", self.key])

    def pair(self, form: str, node: Node | None = None) -> Floats:
        """Two numbers or vectors; a number beside a vector stands for each of its parts."""
        items = (node or self.node).value
        parts = [numbers(item) for item in items] if isinstance(items, list) else []
        valid = [part for part in parts if part is not None]
        if len(parts) != 2 or len(valid) != 2 or len({part.shape for part in valid if part.ndim}) > 1:
            raise self.fault(f"expected {form}: two plain numbers, or two lists of one length, with decimal points")
        return np.array(np.broadcast_arrays(*valid))

    def span(self, node: Node | None = None, name: str | None = None) -> Floats:
        low, high = span = self.pair(f"{name or self.kind}: [low, high]", node)
        if np.any(low > high):
            raise self.fault(f"{name or self.kind} takes [low, high], and {low.tolist()} is above {high.tolist()}")
        return span

    def sizes(self, default: tuple[float, float]) -> tuple[float, float]:
        span = np.array(default) if self.node.value is None else self.span()
        if span.ndim > 1 or span[0] < 0:
            raise self.fault(f"{self.kind} takes [low, high], two numbers that are not negative")
        return float(span[0]), float(span[1])


def _uniform_samples(random: Random, shape: tuple[int, ...]) -> Floats:
    return np.reshape([random.random() for _ in range(math.prod(shape))], shape)


def _uniform(spec: _Spec) -> Distribution:
    low, high = spec.span()
    return lambda random: node_at(low + (high - low) * _uniform_samples(random, low.shape), spec.node)


def _integer(spec: _Spec) -> Distribution:
    low, high = span = spec.span()
    if np.any(span % 1) or np.abs(span).max() > 2**52:
        raise spec.fault("integer takes [low, high], two whole numbers of up to 15 digits")
    return lambda random: node_at(
        np.floor(low + (high + 1 - low) * _uniform_samples(random, low.shape)).astype(int), spec.node
    )


def _normal(spec: _Spec) -> Distribution:
    """Truncated to `between`, by inverse transform sampling."""
    mean, sigma = spec.pair("normal: [mean, standard deviation]")
    if np.any(sigma < 0):
        raise spec.fault("a standard deviation cannot be negative")
    between = spec.options.get("between")
    low, high = spec.span(between, "between") if between else np.array([-np.inf, np.inf])
    if low.shape not in ((), mean.shape):
        raise spec.fault("between must be two numbers, or two lists as long as the mean")
    first, last = (np.vectorize(_UNIT_NORMAL.cdf)((x - mean) / np.maximum(sigma, 1e-100)) for x in (low, high))
    if np.any(last - first < 1e-9):
        raise spec.fault("between leaves out nearly all of the distribution")

    def sample(random: Random) -> Node:
        share = np.clip(first + (last - first) * _uniform_samples(random, mean.shape), 1e-16, 1 - 1e-16)
        return node_at(mean + sigma * np.vectorize(_UNIT_NORMAL.inv_cdf)(share), spec.node)

    return sample


def _choice(spec: _Spec) -> Distribution:
    items = spec.node.value
    if not isinstance(items, list) or not items:
        raise spec.fault("choice takes a list of values, in [brackets]")
    return lambda random: items[int(random.random() * len(items))]


def _quaternion(random: Random) -> Floats:
    """Uniform over all rotations, by Shoemake's method."""
    share, a, b = random.random(), math.tau * random.random(), math.tau * random.random()
    radii = np.sqrt(np.repeat([1 - share, share], 2))
    return np.asarray(radii * [math.sin(a), math.cos(a), math.sin(b), math.cos(b)])


def _attitude(spec: _Spec) -> Distribution:
    if spec.node.value is not None:
        raise spec.fault("write the bare word attitude: it takes no arguments")
    return lambda random: node_at(_quaternion(random), spec.node)


def _direction(spec: _Spec) -> Distribution:
    """Uniform over a spherical cap, whose area is uniform in height, and then uniform in length."""
    low, high = spec.sizes((1, 1))
    if ("toward" in spec.options) != ("within_deg" in spec.options):
        raise spec.fault("give toward and within_deg together")
    axis, within = numbers(spec.options.get("toward", Node.of([0, 0, 1]))), spec.options.get("within_deg", Node(180))
    if axis is None or axis.shape != (3,) or not axis.any():
        raise spec.fault("toward takes three numbers that are not all zero")
    if (angle := numbers(within)) is None or angle.ndim or not 0 <= angle <= 180:
        raise spec.fault("within_deg takes a number from 0 to 180")
    z = axis / math.hypot(*axis)
    x = np.cross(z, np.eye(3)[np.abs(z).argmin()])
    x /= np.linalg.norm(x)
    depth = 1 - math.cos(math.radians(angle))

    def sample(random: Random) -> Node:
        height, azimuth = 1 - depth * random.random(), math.tau * random.random()
        unit = height * z + math.sqrt(1 - height**2) * (math.cos(azimuth) * x + math.sin(azimuth) * np.cross(z, x))
        return node_at((low + (high - low) * random.random()) * unit, spec.node)

    return sample


def _inertia(spec: _Spec) -> Distribution:
    low, high = spec.sizes((0.01, 0.05))
    if low == 0:
        raise spec.fault("inertia takes [low, high], the range of the principal moments, which must be positive")

    def sample(random: Random) -> Node:
        R = Pose.from_quaternion(_quaternion(random), np.zeros(3)).R
        while True:  # rejection sampling of the triangle inequality; at least half of all draws pass
            moments = low + (high - low) * _uniform_samples(random, (3,))
            if 2 * moments.max() <= moments.sum():
                inertia = R * moments @ R.T
                return node_at((inertia + inertia.T) / 2, spec.node)

    return sample


DISTRIBUTIONS: dict[str, tuple[Callable[[_Spec], Distribution], tuple[str, ...]]] = {  # each with its options
    "uniform": (_uniform, ()),
    "integer": (_integer, ()),
    "normal": (_normal, ("between",)),
    "choice": (_choice, ()),
    "attitude": (_attitude, ()),
    "direction": (_direction, ("toward", "within_deg")),
    "inertia": (_inertia, ()),
}
