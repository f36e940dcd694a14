"""A deck D that carries the arm, the floor and the obstacles. At rest, D is the world's frame."""

import math
from dataclasses import dataclass

import numpy as np
from pydantic import Field

from rambo.formats.fields import Heading, Section
from rambo.formats.tree import Node
from rambo.geometry import Floats
from rambo.geometry.gimbal import gimballed
from rambo.scenario.distributions import stream

MAX_SINES, MAX_TILT_DEG = 32, 60
AXES = ("surge", "sway", "heave", "roll", "pitch", "yaw")


class _Sine(Section):
    period_s: float = Field(ge=0.5, le=3600)
    """The period of this sine."""
    phase_deg: Heading | None = None
    """Its phase at t = 0. Left out, it is drawn from `seed`."""


class ShiftSection(_Sine):
    amplitude_m: float = Field(ge=0, le=10)
    """Its amplitude."""


class TurnSection(_Sine):
    amplitude_deg: float = Field(ge=0, le=MAX_TILT_DEG)
    """Its amplitude. The sum of the amplitudes about one axis has the same limit."""


class SensorSection(Section):
    rate_hz: float = Field(default=120.0, ge=1, le=240)
    """The number of readings each second."""
    latency_s: float = Field(default=0.05, ge=0, le=2)
    """The delay from a measurement to its arrival."""
    noise_m: float = Field(default=0.001, ge=0, le=0.1)
    """The σ of the Gaussian noise on each translation, drawn afresh for each reading."""
    noise_deg: float = Field(default=0.05, ge=0, le=5)
    """The σ of the Gaussian noise on each rotation, drawn afresh for each reading."""


class DeckSection(Section):
    surge: tuple[ShiftSection, ...] = Field(default=(), max_length=MAX_SINES)
    """The sines of the translation along the world's x axis."""
    sway: tuple[ShiftSection, ...] = Field(default=(), max_length=MAX_SINES)
    """The sines of the translation along y."""
    heave: tuple[ShiftSection, ...] = Field(default=(), max_length=MAX_SINES)
    """The sines of the translation along z."""
    roll: tuple[TurnSection, ...] = Field(default=(), max_length=MAX_SINES)
    """The sines of the first rotation, which is about the world's x axis, through the arm's base."""
    pitch: tuple[TurnSection, ...] = Field(default=(), max_length=MAX_SINES)
    """The sines of the second rotation, about y."""
    yaw: tuple[TurnSection, ...] = Field(default=(), max_length=MAX_SINES)
    """The sines of the third rotation, about z."""
    sensor: SensorSection = SensorSection()
    """The sensor that measures the base's pose, which is all that the robot learns of the deck's motion."""


@dataclass(frozen=True, eq=False)
class Deck:
    pivot_W: Floats  # the arm's base, at rest
    rates: Floats  # (N,) of the sines, rad/s
    phases: Floats  # (N,)
    amplitudes: Floats  # (N, 6) on each of the AXES
    sensor: SensorSection

    def motions(self, t_s: float | Floats) -> Floats:
        """(..., 6), in metres and radians."""
        return np.asarray(np.sin(np.multiply.outer(t_s, self.rates) + self.phases) @ self.amplitudes)

    def X_WD(self, t_s: float | Floats) -> Floats:
        return gimballed(self.motions(t_s), self.pivot_W)


def deck_of(section: DeckSection, pivot_W: Floats, seed: int, tree: Node) -> Deck:
    """A phase that is not stated is drawn from the seed."""
    rows = []
    for axis, name in enumerate(AXES):
        if axis >= 3 and sum(sine.amplitude_deg for sine in getattr(section, name)) > MAX_TILT_DEG:
            raise tree.fault(f"the amplitudes may add up to {MAX_TILT_DEG} degrees at most", ["deck", name])
        for k, sine in enumerate(getattr(section, name)):
            phase_deg = 360 * stream(seed, k, f"deck.{name}").random() if sine.phase_deg is None else sine.phase_deg
            amplitude = sine.amplitude_m if axis < 3 else math.radians(sine.amplitude_deg)
            rows.append([math.tau / sine.period_s, math.radians(phase_deg), *(amplitude * np.eye(6)[axis])])
    table = np.reshape(rows, (-1, 8))
    return Deck(pivot_W, table[:, 0], table[:, 1], table[:, 2:], section.sensor)
