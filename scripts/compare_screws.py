"""Compare Fenton and Shi's five ways to find a screw from three points, for accuracy, sensitivity to noise and time.

.venv/bin/python scripts/compare_screws.py [--trials N] [--seed N]

A method's *miss* is the root mean square distance by which its screw misplaces the three true points (the paper's a₄).
The row `rambo` is `screw_from_many`, which solves Spoor and Veldpaus's least squares by a singular value decomposition.
"""

import argparse
import itertools
import math
import timeit
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from benchmarks.table import markdown
from screws.methods import METHODS, Method
from screws.samples import Sample, appendix, motion, random_sample, scaled, stereo_samples, with_pixel_noise

from rambo.geometry import Floats
from rambo.geometry.screw import screw_from_many

SCALE_ERRORS = (1e-4, 1e-3, 1e-2)
PIXEL_NOISES_PX = (0.0, 0.1, 0.3, 1.0)


def misses(samples: Sequence[Sample], method: Method) -> Floats:
    errors = [motion(method(*s.measured)).apply(s.initial) - motion(s.truth).apply(s.initial) for s in samples]
    return np.sqrt(np.square(errors).sum(2).mean(1))


def rms_miss(samples: Sequence[Sample], method: Method) -> float:
    return math.sqrt(np.square(misses(samples, method)).mean())


def miss_mm(percentile: float, samples: Sequence[Sample], method: Method) -> float:
    return 1e3 * float(np.percentile(misses(samples, method), percentile))


def rotation_error_deg(samples: Sequence[Sample], method: Method) -> float:
    return math.degrees(np.median([motion(method(*s.measured)).angle_to(motion(s.truth)) for s in samples]))


def parameter_error(sample: Sample, method: Method) -> float:
    """The largest among the axis, its point, the slide and the angle."""
    found, true = ([*s.axis, *s.point, s.slide, s.angle] for s in (method(*sample.measured), sample.truth))
    return float(np.abs(np.subtract(found, true)).max())


def time_us(samples: Sequence[Sample], method: Method) -> float:
    """A call's mean time in the fastest of many passes, which other processes disturb least."""
    return 1e6 * min(timeit.repeat(lambda: [method(*s.measured) for s in samples], number=1, repeat=30)) / len(samples)


def show(title: str, columns: dict[str, Callable[[Method], float]]) -> None:
    methods = METHODS | {"rambo": screw_from_many}
    rows = [[name, *(f"{figure(method):.3g}" for figure in columns.values())] for name, method in methods.items()]
    print(f"{title}\n\n{markdown(['Method', *columns], rows)}\n", flush=True)


def on_the_papers_data(trials: int, rng: np.random.Generator) -> None:
    exact = [random_sample(rng) for _ in range(trials)]
    columns = {"Appendix, worst parameter": partial(parameter_error, appendix()), "Exact": partial(rms_miss, exact)}
    for error in SCALE_ERRORS:
        columns[f"Scaled by {error:.2%}"] = partial(rms_miss, [scaled(sample, error, rng) for sample in exact])
    columns["Time, µs"] = partial(time_us, exact[:50])
    show(f"The paper's example, and the root mean square miss on {trials} random screws", columns)


def on_stereo(trials: int, rng: np.random.Generator) -> None:
    measured = list(itertools.islice(stereo_samples(rng), trials))
    errors = [s.measured - [s.initial, motion(s.truth).apply(s.initial)] for s in measured]
    x, y, z = 1e3 * np.median(np.abs(errors), (0, 1, 2))
    print(f"Stereo: {trials} motions, whose points have median errors of {x:.2f}, {y:.2f} and {z:.2f} mm in x, y, z\n")
    noisy = {f"+{sigma:g} px": [with_pixel_noise(s, sigma, rng) for s in measured] for sigma in PIXEL_NOISES_PX}
    for title, figure in (
        ("Median rotation error, °", rotation_error_deg),
        ("Median miss, mm", partial(miss_mm, 50)),
        ("95th percentile of the miss, mm", partial(miss_mm, 95)),
    ):
        show(title, {name: partial(figure, samples) for name, samples in noisy.items()})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--trials", type=int, default=500)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    if args.trials < 1 or args.seed < 0:
        parser.error("--trials must be positive, and --seed cannot be negative")
    rng = np.random.default_rng(args.seed)
    on_the_papers_data(args.trials, rng)
    on_stereo(args.trials, rng)


if __name__ == "__main__":
    main()
