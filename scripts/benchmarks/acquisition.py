"""Finding the target in one frame, with no prior."""

from time import perf_counter

import numpy as np

from benchmarks.footage import estimator_for, film, is_right
from benchmarks.table import Figure
from rambo.scenario.scene import Scene


def acquisition(scenes: list[Scene]) -> Figure:
    times_ms, first, among = [], 0, 0
    for scene in scenes:
        footage, estimator = film(scene, 1), estimator_for(scene)
        began = perf_counter()
        hypotheses = estimator.estimate(footage.frames[0], None)
        times_ms.append(1e3 * (perf_counter() - began))
        right = [is_right(hypothesis.X_CB, footage.X_CB[0]) for hypothesis in hypotheses]
        first, among = first + any(right[:1]), among + any(right)
    median = float(np.median(times_ms))
    measured = (
        f"median {median:.1f} ms, worst {max(times_ms):.0f} ms; the best pose is right in {first} of {len(scenes)} "
        f"start views, and one of the hypotheses in {among}"
    )
    return Figure("Acquisition from no prior", "median ≤ 30 ms", measured, median <= 30)
