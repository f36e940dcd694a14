"""One least-squares fit of everything that the data can separate."""

import math

import numpy as np

from rambo.autonomy.calibration.model import BoardViews, CalibrationModel
from rambo.geometry.arrays import Flags, Floats
from rambo.geometry.board import GRID

# A parameter is held if, at this noise, the data would fix it no better than this: in m, rad, or for distortion.
_NOISE_PX, _USELESS = 0.1, {"shift": 0.01, "turn": math.radians(2), "zero": math.radians(2), "k": 1.0, "p": 1.0}
_USELESS_PX, _NAMED_SHARE = 50.0, 0.05
_FIRST_SPOT_WEIGHT = 1e-3  # the laser starts as drawn, and must not drag the rest with it
_LEAST_VARIANCE_RATIO = 100.0  # the pixels' variance over the encoders', in px²/rad²; less is lost in rounding
_MOST_STEPS, _SETTLED_PX, _LEAST_SPREAD_PX, _OUTLIER_SPREADS = 30, 0.005, 0.01, 4.0


def separable(drawn: CalibrationModel, seen: BoardViews) -> tuple[Flags, dict[str, str]]:
    """Which parameters to fit, and for each of the others, why not.

    Each is tried in turn, and held if those before it can do all that it does. That is judged on the drawing, where
    axes that are meant to be parallel or to meet do so exactly.
    """
    names, free, held = drawn.names(), list[int](), dict[str, str]()
    J = drawn.derivatives(seen)[~np.isnan(seen.points_px)]
    J = np.asarray(np.linalg.qr(J[np.isfinite(J).all(1)], "r"))  # the same products of columns, from far fewer rows
    kinds = [name.split()[0].rstrip("12") for _, name in names]
    joint_ranks = {"zero": 1, "shift": 2, "turn": 3}
    ranks = [joint_ranks[kind] if part.startswith("joint") else 0 for (part, _), kind in zip(names, kinds, strict=True)]
    sizes = np.linalg.norm(J, axis=0)
    for k in np.argsort(ranks, kind="stable").tolist():
        shares = np.linalg.lstsq(J[:, free] / sizes[free], J[:, k])[0]
        least = _NOISE_PX / _USELESS.get(kinds[k], _USELESS_PX)
        if np.linalg.norm(J[:, k] - J[:, free] / sizes[free] @ shares) > least:
            free.append(k)
        else:
            alike = (names[j][0] for j, share in zip(free, shares, strict=True) if abs(share) > _NAMED_SHARE * sizes[k])
            confounded = f"looks like a change of {', '.join(dict.fromkeys(alike))}"
            held[" ".join(names[k])] = confounded if sizes[k] > least else "has no effect that can be seen"
    in_order = [name for name in map(" ".join, names) if name in held]
    return np.isin(np.arange(len(names)), free), {name: held[name] for name in in_order}


def fitted(model: CalibrationModel, seen: BoardViews, free: Flags) -> CalibrationModel:
    """By Gauss-Newton steps, with Cauchy's weights so that a point which was misread counts for little.

    An encoder's error moves all the points of a pose together, so each pose has joint errors of its own, which are
    eliminated by the Schur complement. Their variance and the pixels' are estimated from the residuals.
    """
    zeros = np.array([name == "zero" for _, name in model.names()])
    is_dot = np.arange(seen.points_px.shape[1]) < len(GRID)
    weights = np.tile(np.where(is_dot, 1.0, _FIRST_SPOT_WEIGHT), (len(seen.q), 1))
    variance_ratio = _LEAST_VARIANCE_RATIO
    for _ in range(_MOST_STEPS):
        residuals, J = seen.points_px - model.pixels(seen), model.derivatives(seen)
        used = ~np.isnan(residuals[..., 0] + J[..., 0].sum(2))
        system = np.concatenate([J[..., zeros], J[..., free], residuals[..., None]], -1)
        system = np.where(used[..., None, None], system, 0.0).reshape(len(J), -1, system.shape[-1])
        step, joint_errors, joint_variances = _step(system, np.repeat(weights, 2, 1), zeros.sum(), variance_ratio)
        left = system @ np.hstack([-joint_errors, np.tile(np.append(-step, 1), (len(J), 1))])[..., None]
        lengths = np.where(used, np.linalg.norm(left.reshape(residuals.shape), axis=-1), np.nan)
        spreads = np.where(is_dot, _spread(lengths[:, :-1]), _spread(lengths[:, -1:]))
        weights = np.nan_to_num(spreads[0] ** 2 / (spreads**2 + (lengths / _OUTLIER_SPREADS) ** 2))
        variance = spreads[0] ** 2 / math.log(4)  # of a dot on each axis, from the median of a Rayleigh distribution
        variance_ratio = max(variance / np.mean(joint_errors**2 + variance * joint_variances), _LEAST_VARIANCE_RATIO)
        change = np.zeros(len(free))
        change[free] = step
        model = model.adjusted(change)
        if np.abs(system[..., zeros.sum() : -1] @ step).max() < _SETTLED_PX:
            break
    return model


def _step(system: Floats, weights: Floats, n: int, variance_ratio: float) -> tuple[Floats, Floats, Floats]:
    """The change of the parameters; each pose's joint errors; and their variances, for pixels of variance 1.

    `system` has, for each pose, the derivatives by its n joints, those by the parameters, and last the residuals.
    """
    products = system.mT @ (weights[..., None] * system)
    joint_information = products[:, :n, :n] + variance_ratio * np.eye(n)
    absorbed = np.linalg.solve(joint_information, products[:, :n, n:])
    step = _solved((products[:, n:, n:] - products[:, n:, :n] @ absorbed).sum(0))
    return step, absorbed @ np.append(-step, 1), np.einsum("vjj->vj", np.linalg.inv(joint_information))


def _solved(products: Floats) -> Floats:
    """From the products of the derivatives' columns and, last, the residuals."""
    sizes = np.sqrt(np.abs(products.diagonal()[:-1])) + 1e-12
    scaled = np.linalg.lstsq(products[:-1, :-1] / np.outer(sizes, sizes), products[:-1, -1] / sizes)[0]
    return np.asarray(scaled / sizes)


def _spread(lengths_px: Floats) -> float:
    seen = lengths_px[~np.isnan(lengths_px)]
    return max(float(np.median(seen)) if len(seen) else 0.0, _LEAST_SPREAD_PX)
