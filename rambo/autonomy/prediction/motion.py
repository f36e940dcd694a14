"""The default predictor: the Kalman filter of `kalman.py`, with gating, relinearisation and manoeuvre detection.

Each pose's normalised innovation squared (NIS) is χ² with six degrees of freedom while the model holds. Where it stays
high, the filter tries in turn a constant acceleration, an impulse, and a reset; meanwhile it raises its process noise.
"""

import math
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from rambo.autonomy.prediction import kalman
from rambo.autonomy.prediction.body import RigidBody, body_at_rest, propagate
from rambo.autonomy.prediction.kalman import FilterState, ProcessNoise
from rambo.autonomy.prediction.noise import MeasurementNoise
from rambo.autonomy.prediction.predictor import PRIOR_M_S, PRIOR_RAD_S
from rambo.autonomy.settings import PredictionSettings
from rambo.geometry import Floats, Polyhedron, Pose

IMPULSE_RAD_S, IMPULSE_M_S = 0.5, 0.05  # σ of the jump in spin and in velocity
_PRIOR_RAD, _PRIOR_INERTIA, _PRIOR_CENTRE_RADII, _PRIOR_M_S2 = 0.3, 0.25, 0.2, 0.05  # σ
_INHERITED_INERTIA, _INHERITED_CENTRE_RADII, _INHERITED_M_S2 = 0.02, 0.01, 5e-4  # σ added to a lost track's
_GATE, _MOST_REJECTED = 100.0, 3  # an NIS far out, since a rejected frame is worse than a poor one; and in a row
_EXPECTED_NIS, _HIGH_NIS, _MOST_NIS, _NIS_SMOOTHING = 6.0, 14.0, 40.0, 0.2
_LEAST_ADDED_RAD_S, _MOST_ADDED_RAD_S, _NOISE_GROWTH, _NOISE_DECAY = 1e-4, 0.3, 1.5, 0.98  # adaptive process noise
_HISTORY_SIZE, _HISTORY_GROWTH = 900, 1.25  # it is filtered again only when it has grown by that factor
_RELINEARISE_OFFSET, _YOUNG_S = 0.01, 1.0
_IMPULSE_LOOKBACK = 4  # poses before the first rejected one, in which an impulse may already show
_LEAST_M_S2, _ACCELERATION_CHI2, _ACCELERATION_WAIT_S = 5e-4, 40.0, 0.5  # to accept a constant acceleration
_DRIVEN_RAD_S = 0.004  # a body that needs this much added noise is driven
_FASTEST_RAD_S, _USUAL_STEP_S = 100.0, 0.05
_FORECAST_S, _STOPPING_S = 2.0, 1.0  # a disturbed body's centre is forecast this far, and then comes to rest


class Measurement(NamedTuple):
    t_s: float
    X_WB: Pose
    covariance: Floats
    noise: kalman.ProcessNoise  # since the one before
    inflation: float = 1.0  # of the covariance, for errors that last
    reset: bool = False  # the body is taken to be here, wherever it was expected
    impulse: bool = False  # the noise stands for one


def fuse(state: kalman.FilterState, measured: Measurement, gate: float) -> tuple[float, float]:
    """Update a state that is for the measurement's time, as `kalman.update` does."""
    if measured.reset:
        kalman.reset_covariance(state, measured.X_WB.matrix)
    return kalman.update(state, measured.X_WB.matrix, measured.covariance, measured.inflation, gate)


def refilter(state: kalman.FilterState, from_s: float, measurements: Sequence[Measurement]) -> Floats:
    """Fuse them all, with no gate, into a state that is for `from_s`, and give the NIS of each."""
    nis = np.empty(len(measurements))
    for i, measured in enumerate(measurements):
        kalman.predict(state, measured.t_s - from_s, measured.noise)
        nis[i], from_s = fuse(state, measured, math.inf)[0], measured.t_s
    return nis


def with_impulses(from_s: float, measurements: Sequence[Measurement]) -> Iterator[Measurement]:
    """The same, each with the process noise that lets spin and velocity jump in the interval before it."""
    for measured in measurements:
        root_s, from_s = math.sqrt(max(measured.t_s - from_s, 1e-6)), measured.t_s
        noise = kalman.ProcessNoise(IMPULSE_RAD_S / root_s, IMPULSE_M_S / root_s)
        yield measured._replace(noise=noise, impulse=True)


class MotionFilter:
    """Attitude, spin, position, velocity, inertia ratios, principal axes and centre of mass, as of `t_s`."""

    def __init__(
        self,
        t_s: float,
        X_WB: Pose,
        covariance: Floats,
        mesh: Polyhedron,
        settings: PredictionSettings,
        gated: bool = True,
    ) -> None:
        """Unless it is `gated`, a pose that fails the gate is taken for a sudden move, and not for an outlier."""
        self._mesh, self._gated, self._is_distorted = mesh, gated, False
        self.impulses_s: list[float] = []  # when each was detected
        self._base_noise = ProcessNoise(math.radians(settings.spin_drift_deg_s), settings.velocity_drift_mm_s / 1000)
        self._begin(t_s, X_WB, covariance)

    def _begin(self, t_s: float, X_WB: Pose, covariance: Floats) -> None:
        self.t_s = self.seen_s = self.first_seen_s = t_s
        self._latest, self._mean_nis, self._added_rad_s = (t_s, X_WB, covariance), _EXPECTED_NIS, 0.0
        self._noise, mesh, radius = self._base_noise, self._mesh, self._mesh.radius
        sigmas = [_PRIOR_RAD, PRIOR_RAD_S, _PRIOR_INERTIA, 2 * radius, PRIOR_M_S, _PRIOR_CENTRE_RADII * radius, 0.0]
        P = np.diag(np.repeat(sigmas, [3, 3, 5, 3, 3, 3, 3]) ** 2)
        self._prior = FilterState(body_at_rest(X_WB, mesh.centre), np.zeros(5), np.zeros(3), P, np.zeros(6))
        self.measurement_noise = MeasurementNoise()
        self._history = [
            Measurement(t_s, X_WB, covariance, self._noise, self.measurement_noise.inflation(_USUAL_STEP_S))
        ]
        self._relinearised_at = self._acceleration_tried_at = 3  # the length of the history then
        self._recent: deque[tuple[Measurement, FilterState]] = deque(maxlen=_IMPULSE_LOOKBACK + 1)  # the state after
        self._rejected: deque[Measurement] = deque(maxlen=_MOST_REJECTED)
        self._state = _filtered(self._prior, np.eye(3), self._history)[0]

    def inherit(self, lost: "MotionFilter") -> None:
        """Take as the prior the inertia, centre of mass and acceleration of a disturbed body whose track was lost."""
        if not (lost.impulses_s or lost._models_acceleration):
            return  # a free body is lost when something is wrong with what was estimated
        body, prior = lost._body(), self._prior
        self.impulses_s = [*lost.impulses_s, self.t_s]
        prior.body.inertia_B[:], prior.body.p_BG[:], prior.a_WG[:] = body.inertia_B, body.p_BG, lost._state.a_WG
        prior.body.p_WG[:] = self._history[0].X_WB.apply(body.p_BG)
        for start, size, sigma in (
            (kalman.INERTIA, 5, _INHERITED_INERTIA),
            (kalman.CENTRE, 3, _INHERITED_CENTRE_RADII * self._mesh.radius),
            (kalman.ACCELERATION, 3, _INHERITED_M_S2 * lost._models_acceleration),
        ):
            block = slice(start, start + size)
            prior.P[block, block] = lost._state.P[block, block] + sigma**2 * np.eye(size)
        self._state = _filtered(prior, body.inertia_B, self._history)[0]
        self._recent.clear()

    def revise(self, X_WB: Mapping[float, Pose]) -> None:
        """Filter the history again with better poses for those times, unless it has grown too long to be kept."""
        if len(self._history) < _HISTORY_SIZE:
            self._history = [each._replace(X_WB=X_WB.get(each.t_s, each.X_WB)) for each in self._history]
            self._state = _filtered(self._prior, kalman.estimated_inertia(self._state), self._history)[0]
            kalman.predict(self._state, self.t_s - self._history[-1].t_s, self._noise)
            self._recent.clear()

    def beware(self, systematic: float, is_distorted: bool) -> None:
        """Of the poses to come: the share of their covariance that is one lasting error, and whether a wrong model
        distorts them, which could pass for an acceleration."""
        self.measurement_noise.systematic, self._is_distorted = systematic, is_distorted

    def advance(self, t_s: float) -> None:
        kalman.predict(self._state, t_s - self.t_s, self._noise)
        self.t_s = t_s
        if self._has_diverged():
            self._begin(*self._latest)
            kalman.predict(self._state, t_s - self.t_s, self._noise)
            self.t_s = t_s

    def correct(self, X_WB: Pose, covariance: Floats) -> bool:
        if accepted := self._fuse(X_WB, covariance):
            self._latest = self.t_s, X_WB, covariance
        if self._has_diverged():
            self._begin(self.t_s, X_WB, covariance)
        return accepted

    def _has_diverged(self) -> bool:
        """Poses that no body could have had can run the spin away. The filter then starts again from the last."""
        return not (math.hypot(*self._state.body.w_WB_B.tolist()) < _FASTEST_RAD_S and self._state.P.trace() < math.inf)

    def _fuse(self, X_WB: Pose, covariance: Floats) -> bool:
        learnt, reset = self.measurement_noise, len(self._rejected) == _MOST_REJECTED
        learnt.is_disturbed = bool(self._added_rad_s > _DRIVEN_RAD_S or self.impulses_s or self._models_acceleration)
        scale, inflation = learnt.scale, learnt.inflation(self.t_s - self.seen_s)
        measured = Measurement(self.t_s, X_WB, scale * covariance, self._noise, inflation, reset)
        nis, product = fuse(self._state, measured, _GATE)
        if nis < _MOST_NIS and self._mean_nis < _HIGH_NIS and len(self._history) > 3:  # or else the model is wrong
            learnt.learn(covariance, scale * nis / 6, scale * product / 6)
        if not (nis <= _GATE or self._gated):
            nis = min(fuse(self._state, measured := measured._replace(reset=True), math.inf)[0], _GATE)
        self._adapt_process_noise(nis if nis <= _GATE and not measured.reset else _GATE)
        if not nis <= _GATE:
            self._rejected.append(measured)
            return len(self._rejected) == _MOST_REJECTED and (self._try_acceleration() or self._try_impulse())
        self.seen_s = self.t_s
        self._rejected.clear()
        self._recent.append((measured, self._state.copy()))
        if len(self._history) >= _HISTORY_SIZE:  # by now the inertia moves in steps small enough to be linear
            inertia = kalman.estimated_inertia(self._state)
            self._state.inertia_offset[:] -= _coefficients(inertia - self._state.body.inertia_B)
            self._state.body.inertia_B[:] = inertia
            return True
        self._history.append(measured)
        self._relinearise()
        if self._mean_nis > _HIGH_NIS and len(self._history) >= _HISTORY_GROWTH * self._acceleration_tried_at:
            self._try_acceleration()
        return True

    def pose(self) -> tuple[Pose, Floats]:
        X_WB, covariance = kalman.expected_pose(self._state)
        return Pose(X_WB), covariance + self.measurement_noise.constant

    def covariance(self, t_s: float) -> Floats:
        kalman.predict(state := self._state.copy(), t_s - self.t_s, self._noise)
        return kalman.expected_pose(state)[1] + self.measurement_noise.constant

    def poses(self, from_s: float, dt: float, count: int) -> Floats:
        """A body that is accelerated, or often struck, will be turned back, so its centre is brought to rest."""
        body, a_WG, often_struck = self._body(), self._state.a_WG, len(self.impulses_s) > 1
        X_WB = propagate(body, from_s - self.t_s, dt, count)
        if self._models_acceleration or often_struck:
            ahead_s = moving_s = from_s - self.t_s + dt * np.arange(count)[:, None]
            if often_struck or math.hypot(*a_WG) > _LEAST_M_S2:
                beyond_s = np.maximum(ahead_s + self.t_s - self.seen_s - _FORECAST_S, 0.0)
                moving_s = ahead_s - beyond_s + _STOPPING_S * np.tanh(beyond_s / _STOPPING_S)
            X_WB[:, :3, 3] += body.v_WG * (moving_s - ahead_s) + a_WG * moving_s**2 / 2
        return X_WB

    @property
    def spin_sigma(self) -> float:
        return math.sqrt(sum(self._state.P[i, i] for i in range(kalman.SPIN, kalman.SPIN + 3)))

    @property
    def inertia_sigma(self) -> float:
        """Of the inertia, scaled to a trace of 3. It is infinite for a body that has not moved as a free one does."""
        if self.impulses_s or self._added_rad_s > _DRIVEN_RAD_S:
            return math.inf
        return math.sqrt(self._state.P.diagonal()[kalman.INERTIA : kalman.POSITION].sum())

    def details(self) -> dict[str, Floats]:
        body = self._body()
        return {"inertia_B": body.inertia_B, "w_WB_B": body.w_WB_B, "v_W": body.v_WG, "p_BG": body.p_BG}

    @property
    def _models_acceleration(self) -> bool:
        """Until one is detected, its variance is zero."""
        return bool(self._prior.P[kalman.ACCELERATION, kalman.ACCELERATION])

    def _body(self) -> RigidBody:
        """A copy, with the estimated inertia."""
        return RigidBody._make([*map(np.ndarray.copy, self._state.body[:-1]), kalman.estimated_inertia(self._state)])

    def _relinearise(self) -> None:
        """Filter the history again about the estimated inertia, if that has moved, as an iterated filter would."""
        offset, count = self._state.inertia_offset, len(self._history)
        if count >= _HISTORY_GROWTH * self._relinearised_at and offset.dot(offset) > _RELINEARISE_OFFSET**2:
            self._relinearised_at, body = count, self._body()
            if self.t_s < self.first_seen_s + _YOUNG_S:  # the first steps also need the right spin to linearise about
                propagate(body, self.first_seen_s - self.t_s, 0.0, 1)
                self._prior.body.w_WB_B[:] = body.w_WB_B
            self._state = _filtered(self._prior, body.inertia_B, self._history)[0]

    def _adapt_process_noise(self, nis: float) -> None:
        """Raise it geometrically while the running mean of the NIS is high, and otherwise let it decay."""
        self._mean_nis += _NIS_SMOOTHING * (min(nis, _MOST_NIS) - self._mean_nis)
        if self._mean_nis > _HIGH_NIS:
            self._added_rad_s = min(_MOST_ADDED_RAD_S, max(_LEAST_ADDED_RAD_S, self._added_rad_s * _NOISE_GROWTH))
        else:
            self._added_rad_s *= _NOISE_DECAY
        base, added_m_s = self._base_noise, self._added_rad_s * self._mesh.radius
        acceleration = added_m_s * self._models_acceleration
        self._noise = ProcessNoise(base.spin + self._added_rad_s, base.velocity + added_m_s, acceleration)

    def _try_acceleration(self) -> bool:
        """Filter the history again with a constant acceleration a in place of the added noise.

        That stands if the NIS is then normal and a is significant, by the Wald test on aᵀ P_a⁻¹ a.
        """
        too_soon = self.t_s < self.first_seen_s + _ACCELERATION_WAIT_S
        if too_soon or self._is_distorted or self._models_acceleration or len(self._history) >= _HISTORY_SIZE:
            return False
        self._acceleration_tried_at = len(self._history)
        prior, block = self._prior.copy(), slice(kalman.ACCELERATION, None)
        prior.P[block, block] = _PRIOR_M_S2**2 * np.eye(3)
        history = [m if m.impulse else m._replace(noise=self._base_noise) for m in (*self._history, *self._rejected)]
        state, nis = _filtered(prior, kalman.estimated_inertia(self._state), history)
        fits = nis[len(nis) // 2 :].mean() < _HIGH_NIS and nis[-_MOST_REJECTED:].max() < _MOST_NIS
        significant = state.a_WG @ np.linalg.solve(state.P[block, block], state.a_WG) > _ACCELERATION_CHI2
        if not (fits and significant and self._is_physical(state) and math.hypot(*state.a_WG) > _LEAST_M_S2):
            return False
        self._prior, self._history = prior, history
        self._adopt(state, history[-1])
        return True

    def _try_impulse(self) -> bool:
        """Go back a few poses, and let spin and velocity jump. That stands if it predicts the last rejected pose."""
        if not self._recent:
            return False
        (start, before), *since = self._recent
        first, *later = self._rejected
        measurements = list(with_impulses(start.t_s, [*(measured for measured, _ in since), first]))
        measurements += [measured._replace(noise=self._base_noise) for measured in later]
        fits = refilter(state := before.copy(), start.t_s, measurements)[-1] <= _MOST_NIS
        if not (fits and self._is_physical(state)):
            return False
        if len(self._history) < _HISTORY_SIZE:
            self._history[len(self._history) - len(since) :] = measurements
        self._adopt(state, measurements[-1])
        self.impulses_s.append(self.t_s)
        return True

    def _is_physical(self, state: FilterState) -> bool:
        """An arm's errors can be fitted by an acceleration that cancels a swing about a point outside the body."""
        return math.dist(state.body.p_BG, self._mesh.centre) <= self._mesh.radius

    def _adopt(self, state: FilterState, latest: Measurement) -> None:
        """Take up a state that explains the innovations, and drop the added noise."""
        self._state, self.seen_s = state, latest.t_s
        self._mean_nis, self._added_rad_s, self._noise = _EXPECTED_NIS, 0.0, self._base_noise
        self._rejected.clear()
        self._recent = deque([(latest, state.copy())], _IMPULSE_LOOKBACK + 1)


def _filtered(prior: FilterState, inertia: Floats, history: list[Measurement]) -> tuple[FilterState, Floats]:
    """The state after the history, linearised about this inertia, and each NIS. The prior's mean stays where it was."""
    state = prior.copy()
    state.body.inertia_B[:], state.inertia_offset[:] = inertia, _coefficients(prior.body.inertia_B - inertia)
    return state, refilter(state, history[0].t_s, history)


def _coefficients(inertia: Floats) -> Floats:
    return np.asarray(kalman.INERTIA_BASIS.reshape(5, 9) @ inertia.ravel())
