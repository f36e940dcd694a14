"""The pose that best puts the model's points on their lines, by Gauss-Newton steps within expectation-maximisation.

No line is chosen outright. Each is weighted by its chance of being the right one, with errors that follow Student's t.
The lines are blurred at first, so that those which agree with each other win over the nearest (annealing).

Blur and gamma move a step towards its dark side, in proportion to its contrast, and saturation moves it further. The
sizes of these two biases are unknowns beside the pose's six.
"""

import math
from typing import NamedTuple

import numpy as np

from rambo.autonomy.pose.correspondences import CROWDED, DEPTH, EDGE, KINDS, LENS, Row, Table
from rambo.geometry import Floats, Pinhole
from rambo.geometry.compiled import kernel, subroutine
from rambo.geometry.linear import invert_in_place, put_pose_error, put_symmetric
from rambo.geometry.mat3 import Mat, exp_map, origin_of, product, put_pose, rotate, rotation_of
from rambo.geometry.vec3 import Vec, add, along, clamp, cross, dot, norm, put, row, scaled, sub, vec

_BIAS, _BIASES, _UNKNOWNS = 6, 2, 8
_SHRINK, _SHARP_PX = 0.55, 0.3  # the blur goes by this factor at each step, and from this size to nothing
_SETTLED_CHI2, _MOST_SETTLING = 20.0, 4  # steps go on after that until one gains no more than the first
_CROWDED_SHARE = 0.2  # a crowded edge is apt to take its neighbour's line, which closes the thin face between them
_T3_PEAK = 2 / (math.pi * math.sqrt(3))
_OUTLIER_PX = 0.2  # the σ by which a line is told from an outlier is at least this, however clean the frame
_ALIASED_PX = 0.05  # residuals this rough show that edges may be aliased
_LEAST_PX = (0.001, 0.1, 0.22, 0.1, 0.01, 0.05, 0.005, 0.05)  # σ of each kind, however well it seems to do
_BIAS_ERROR = 0.08  # the share of the bias by which one edge's may differ
_USUAL_BIAS, _LEAST_BIAS = 0.55, 0.1  # for each pixel of blur: with a usual gamma, and the least σ of it
_ROUNDING_PX = 0.004  # σ of a whole edge in the cleanest 8-bit frame
_LEAST_SHARED = (0.03, 0.3, 0.3, 0.1, 0.3, 0.1, 0.1, 0.1)  # of each kind's variance
_REMEMBERED_ROWS, _BIAS_MEMORY = 30.0, 0.95
# The σ left to what the lines do not fix, in radians and as a share of the distance: in a step, and in the covariance.
_STEP_SIGMA, _UNSEEN_SIGMA = (0.05, 0.03), (math.pi / math.sqrt(3), 0.3)
LONG_EDGE = 0.1  # a long edge is worth little more than a short one, since clutter is full of long lines


class Errors(NamedTuple):
    """What has been learnt of how lines err in these frames, in pixels."""

    own: Floats  # (KINDS,) the variance that each has beyond what it states
    shared: Floats  # (KINDS,) the variance that it has in common with its neighbours
    bias: Floats  # (2,) for each unit of contrast, and of glare
    bias_information: Floats  # (2,)

    @property
    def edge_px(self) -> float:
        """The σ of a straight edge that noise and texture do not account for."""
        return math.sqrt(self.own[EDGE] + self.shared[EDGE] + (_BIAS_ERROR * self.bias[0]) ** 2)

    def drawn_to_usual(self, blur_px: float, is_first: bool) -> "Errors":
        """Face on, the bias looks like a change of range. What is not known of it is then as in a usual camera."""
        share = (1.0 if is_first else 1 - _BIAS_MEMORY) * _UNKNOWN_BIAS / self.bias_information[0]
        bias = self.bias.copy()
        bias[0] += share * (_USUAL_BIAS * blur_px - (0.0 if is_first else bias[0]))
        return Errors(self.own, self.shared, bias, np.minimum(self.bias_information, (_LEAST_BIAS * blur_px) ** -2))


_UNKNOWN_BIAS = 0.15**-2
FIRST_ERRORS = Errors(np.full(KINDS, 0.2**2), np.full(KINDS, 0.1**2), np.zeros(2), np.full(2, _UNKNOWN_BIAS))


class Solution(NamedTuple):
    posterior: Floats  # X_CB, given the prior too
    X_CB: Floats  # from the lines alone: only this may go to a filter, which has counted the prior already
    covariance: Floats  # of that
    errors: Errors
    moved_px: float  # how far the points went


@kernel
def solve(
    pinhole: Pinhole,
    rows: Table,
    roll: Floats,
    start: Floats,
    blur: float,
    prior: Floats,
    information: Floats,
    known: Errors,
) -> Solution:
    """The start may be out by two or three times `blur` pixels. `information` is the prior's; `roll` is the model's."""
    X_CB, measured = start.copy(), np.empty((4, 4))
    errors = Errors(known.own.copy(), known.shared.copy(), known.bias.copy(), known.bias_information.copy())
    hessian, gradient, step = np.empty((_UNKNOWNS, _UNKNOWNS)), np.empty(_UNKNOWNS), np.empty(_UNKNOWNS)
    sums, covariance, settling = np.empty((KINDS, 6)), np.empty((6, 6)), 0
    while True:
        _accumulate(pinhole, rows, roll, X_CB, blur, errors, step, hessian, gradient)
        for i in range(_BIASES):
            hessian[_BIAS + i, _BIAS + i] += known.bias_information[i]
            gradient[_BIAS + i] += known.bias_information[i] * (errors.bias[i] - known.bias[i])
        if settling >= _MOST_SETTLING:
            break
        put_pose_error(step, X_CB, rotation_of(prior), origin_of(prior))
        for i in range(6):
            for j in range(6):
                hessian[i, j] += information[i, j]
                gradient[i] += information[i, j] * step[j]
        _invert(hessian, X_CB, _STEP_SIGMA)
        _take_step(X_CB, hessian, gradient, step, X_CB)
        if blur < _SHARP_PX:
            gain = 0.0 if blur < _SHARP_PX / 2 else math.inf
            errors.bias[0], errors.bias[1] = errors.bias[0] + step[_BIAS], errors.bias[1] + step[_BIAS + 1]
            for i in range(_UNKNOWNS):
                gain -= gradient[i] * step[i]
            settling += 1 if gain > _SETTLED_CHI2 else _MOST_SETTLING
        blur = blur * _SHRINK if blur >= _SHARP_PX else 0.0
    _learn_variances(rows, known, errors, sums)
    damped = hessian.copy()
    _invert(damped, X_CB, _STEP_SIGMA)
    _take_step(X_CB, damped, gradient, step, measured)
    _invert(hessian, X_CB, _UNSEEN_SIGMA)
    put_symmetric(covariance, hessian[:6, :6])
    for i in range(_BIASES):
        errors.bias_information[i] = max(_UNKNOWN_BIAS, _BIAS_MEMORY / hessian[_BIAS + i, _BIAS + i])
    return Solution(X_CB, measured, covariance, errors, _movement(pinhole, rows, roll, X_CB))


@subroutine
def _movement(pinhole: Pinhole, rows: Table, roll: Floats, X_CB: Floats) -> float:
    squares, count = 0.0, 1e-9
    for m in range(0, len(rows), 4):
        if rows[m].kind < LENS:
            squares += linearised(pinhole, rows[m], roll, rotation_of(X_CB), origin_of(X_CB))[0] ** 2
            count += 1
    return math.sqrt(squares / count)


@subroutine
def _invert(hessian: Floats, X_CB: Floats, loose: tuple[float, float]) -> None:
    for i in range(6):
        hessian[i, i] += 1.0 / (loose[0] if i < 3 else loose[1] * norm(origin_of(X_CB)) + 1e-9) ** 2
    invert_in_place(hessian)


@subroutine
def _take_step(X_CB: Floats, inverse: Floats, gradient: Floats, step: Floats, result: Floats) -> None:
    for i in range(_UNKNOWNS):
        step[i] = 0.0
        for j in range(_UNKNOWNS):
            step[i] -= inverse[i, j] * gradient[j]
    put_pose(result, product(exp_map(vec(step, 0)), rotation_of(X_CB)), add(origin_of(X_CB), vec(step, 3)))


@subroutine
def _accumulate(
    pinhole: Pinhole,
    rows: Table,
    roll: Floats,
    X_CB: Floats,
    blur: float,
    errors: Errors,
    jacobian: Floats,
    hessian: Floats,
    gradient: Floats,
) -> None:
    """Fill the normal equations, Σ w JᵀJ and Σ w Jᵀr, and weigh the rows."""
    hessian[:, :], gradient[:] = 0.0, 0.0
    R, p = rotation_of(X_CB), origin_of(X_CB)
    unsure = (_BIAS_ERROR * errors.bias[0]) ** 2 + _ROUNDING_PX**2
    roughness = min((errors.own[EDGE] + errors.shared[EDGE] + unsure) / _ALIASED_PX**2, 1.0)
    for m in range(len(rows)):
        each = rows[m]
        if not each.count:
            each.weight = 0.0
            continue
        distance, by_turn, by_shift = linearised(pinhole, each, roll, R, p)
        own, shared = errors.own[each.kind], errors.shared[each.kind]
        shared += each.shared * roughness + unsure
        precision, error = _weigh(each, distance, own + shared + blur**2, errors)
        # An error common to an edge does not average out, so each of its points carries it that many times over.
        variance = each.variance[each.line] + own + blur**2
        weight = precision * (variance + shared) / (variance + each.sharing * (shared + LONG_EDGE * blur**2))
        weight *= _CROWDED_SHARE if each.kind == CROWDED else 1.0
        by_bias = -each.contrast[each.line], -each.glare[each.line]
        _add_row(gradient, weight * error, by_turn, by_shift, by_bias)
        add_outer(hessian, weight, by_turn, by_shift, by_bias, jacobian)


@subroutine
def add_outer(H: Floats, weight: float, by_turn: Vec, by_shift: Vec, by_bias: tuple[float, float], J: Floats) -> None:
    """H += w JᵀJ. J is scratch."""
    put(J, 0, by_turn)
    put(J, 3, by_shift)
    J[_BIAS], J[_BIAS + 1] = by_bias
    for i in range(_UNKNOWNS):
        _add_row(H[i], weight * J[i], by_turn, by_shift, by_bias)


@subroutine
def _add_row(sums: Floats, factor: float, by_turn: Vec, by_shift: Vec, by_bias: tuple[float, float]) -> None:
    """Written out, so that it becomes two SIMD instructions."""
    put(sums, 0, along(vec(sums, 0), by_turn, factor))
    put(sums, 3, along(vec(sums, 3), by_shift, factor))
    sums[_BIAS], sums[_BIAS + 1] = sums[_BIAS] + factor * by_bias[0], sums[_BIAS + 1] + factor * by_bias[1]


@subroutine
def linearised(pinhole: Pinhole, each: Row, roll: Floats, R: Mat, p: Vec) -> tuple[float, Vec, Vec]:
    """Pixels along the normal from the row's pixel to its point, and the derivatives by rotation about C's axes and
    by translation."""
    lever = rotate(R, vec(each.p_B, 0))
    x, y, z = add(lever, p)
    x, nu, nv, inverse_depth = x - each.baseline, each.normal[0], each.normal[1], 1 / z
    by_x, by_y = nu * pinhole.fx * inverse_depth, nv * pinhole.fy * inverse_depth
    from_centre = by_x * x + by_y * y
    by_shift = by_x, by_y, -from_centre * inverse_depth
    distance = from_centre + nu * (pinhole.cx - each.pixel[0]) + nv * (pinhole.cy - each.pixel[1])
    if each.kind == DEPTH:
        by_shift = scaled(vec(each.plane_C, 0), inverse_depth)
        distance = dot(by_shift, (x, y, z)) + each.plane_C[3] * inverse_depth
    by_turn = cross(lever, by_shift)
    if each.revolved:  # its facets would otherwise seem to show roll
        axis, on_axis = rotate(R, row(roll, 0)), rotate(R, row(roll, 1))
        by_turn = along(by_turn, axis, -dot(cross(sub(lever, on_axis), by_shift), axis))
    return distance, by_turn, by_shift


@subroutine
def miss(each: Row, line: int, distance: float, bias: Floats) -> float:
    """From a line, less its bias, to a point that is `distance` along the normal."""
    return float(distance - each.offset[line] - bias[0] * each.contrast[line] - bias[1] * each.glare[line])


@subroutine
def density(error: float, variance: float) -> float:
    """Of Student's t with three degrees of freedom, whose scale is the root of `variance`."""
    return _T3_PEAK * 9 * variance * math.sqrt(variance) / (3 * variance + error * error) ** 2


@subroutine
def _weigh(each: Row, distance: float, added_variance: float, errors: Errors) -> tuple[float, float]:
    """The expectation step. Gives the precision of the row, and its error, as means over its lines."""
    total, best, precision, weighted = 0.0, -1.0, 1e-300, 0.0
    for line in range(each.count):
        error, variance = miss(each, line, distance, errors.bias), each.variance[line] + added_variance
        odds = (1.0 - each.outlier) * each.rarity[line] * density(error, max(variance, _OUTLIER_PX**2))
        share = odds * 4 / (3 * variance + error * error)
        total, precision, weighted = total + odds, precision + share, weighted + share * error
        if not odds <= best:
            best, each.line, each.residual = odds, line, error
    each.weight = total / (total + each.outlier)
    return precision / (total + each.outlier), weighted / precision


@subroutine
def _learn_variances(rows: Table, known: Errors, errors: Errors, sums: Floats) -> None:
    """For each kind, from its residuals' squares and from the products of neighbours', with what was known as a prior.

    A row counts for less where it is noisy, or far out.
    """
    sums[:, :] = 0.0
    before, before_weight = 0.0, 0.0
    for m in range(len(rows)):
        each, weight = rows[m], 0.0
        if each.weight > 0.5:
            usual, stated = known.own[each.kind] + known.shared[each.kind], each.variance[each.line]
            scale = usual + stated + _ALIASED_PX**2 / 4
            residual = clamp(each.residual, -2.5 * math.sqrt(scale), 2.5 * math.sqrt(scale))
            weight = (usual + _ALIASED_PX**2 / 4) / scale
            sums[each.kind, 0] += weight**2
            sums[each.kind, 1] += weight**2 * (residual**2 - stated)
            sums[each.kind, 2] += 2 * (weight**2 * stated) ** 2
            if m and rows[m - 1].source == each.source and rows[m - 1].kind == each.kind:
                sums[each.kind, 3] += weight * before_weight
                sums[each.kind, 4] += weight * before_weight * residual * before
                sums[each.kind, 5] += (weight * before_weight * stated) ** 2
            before = residual
        before_weight = weight
    for kind in range(KINDS):
        (count, squares, chance), (pairs, products, pairs_chance) = vec(sums[kind], 0), vec(sums[kind], 3)
        total = _updated(known.own[kind] + known.shared[kind], count, squares - math.sqrt(chance))
        total = max(total, _LEAST_PX[kind] ** 2)
        share = known.shared[kind] / (known.own[kind] + known.shared[kind])
        shared = _updated(share * total, pairs, products - math.sqrt(pairs_chance))
        errors.shared[kind] = clamp(shared, _LEAST_SHARED[kind] * total, 0.9 * total)
        errors.own[kind] = total - errors.shared[kind]


@subroutine
def _updated(variance: float, count: float, total: float) -> float:
    return (_REMEMBERED_ROWS * variance + max(total, 0.0)) / (_REMEMBERED_ROWS + count)
