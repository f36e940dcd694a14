"""How a run ended: `result.json`."""

from typing import Literal

from pydantic import BaseModel

Outcome = Literal[
    "success",  # Every diode of the task is lit, and every handle held or caught.
    "collision",  # The arm touched the target, the floor, an obstacle, the carrier, the bus or itself.
    "limit",  # A joint broke its range, speed or acceleration limit, or did not start from rest.
    "torn",  # The latched handle tore loose.
    "never_acquired",  # The time ran out, and the agent never had a pose.
    "unreachable",  # The time ran out after the first pose, and an unlit diode or handle was never truly in reach.
    "out_of_time",  # The time ran out for any other reason.
    "interrupted",  # Ctrl-C or SIGTERM stopped the run, which is saved up to that step.
]


class StageTime(BaseModel, frozen=True):
    calls: int
    """How many calls were timed."""
    median_ms: float
    """The median time of a call."""
    p99_ms: float
    """The 99th percentile."""
    worst_ms: float
    """The time of the slowest call."""
    total_s: float
    """The time of all the calls together."""


class Reported(BaseModel, frozen=True):
    kind: str
    """One word for what was wrong. [The default agent's](../how-it-works/integrity.md) are listed."""
    t_s: float
    """When it was first noticed."""
    text: str
    """It in one line of text."""


class Catch(BaseModel, frozen=True):
    attempts: int
    """How many times the jaws began to close."""
    latched_at_s: float | None = None
    """When they latched; null, like all below, if they did not."""
    latch_speed_mm_s: float | None = None
    """The tool's speed against the target in the step that latched."""
    peak_force_n: float | None = None
    """The greatest force on the handle, averaged over 0.1 s."""
    peak_torque_n_m: float | None = None
    """The greatest torque about the grip, likewise."""
    stop_time_s: float | None = None
    """From the latch until no step is faster than rest allows; null if the target was not stopped."""
    least_stop_time_s: float | None = None
    """The bound on that: the target's angular momentum at the latch, over the handle's greatest torque."""
    mass_kg: float | None = None
    """The mass that the agent identified, if it did."""
    mass_error_percent: float | None = None
    """The size of its error against the truth."""
    inertia_kg_m2: list[list[float]] | None = None
    """The inertia tensor that the agent identified."""
    inertia_error_percent: float | None = None
    """The size of its error against the truth, in the Frobenius norm."""


class ShapeScore(BaseModel, frozen=True):
    surface_error_mm: float | None = None
    """The median distance from the surface that the agent saw to the true one, by area; null if it saw none."""
    surface_p95_mm: float | None = None
    """The 95th percentile of that distance."""
    coverage_percent: float = 0.0
    """The share of the true exposed surface that has seen surface within 5 mm."""
    lenses: int
    """How many lenses the target has, in the task or not."""
    lenses_found: int
    """How many of them have one of the agent's within 20 mm, facing the same way."""
    false_lenses: int
    """How many other lenses the agent has."""
    lens_error_mm: float | None = None
    """The median error in the places of those that it found."""
    lens_axis_error_deg: float | None = None
    """The median error in their axes."""
    center_of_mass_error_mm: float | None = None
    """The error of the last centre of mass; null if the agent gave none, or the target is carried."""
    inertia_ratio_error_percent: float | None = None
    """The largest relative error among the last three principal moments, each over their sum; null likewise. A steady
    spin does not reveal them."""


class Result(BaseModel, frozen=True):
    """How a run ended. Times are simulated seconds, apart from `wall_time_s`, `compile_time_s` and `stages`."""

    format: Literal[1] = 1
    """The version of this file format."""
    success: bool
    """Whether the task was achieved."""
    outcome: Outcome
    """How the run ended."""
    detail: str
    """The outcome in one line of text."""
    finish_time_s: float | None
    """When the last diode was lit or the last handle held; null without success."""
    sim_time_s: float
    """The time of the last step."""
    wall_time_s: float
    """The wall time from the first step to the last, less `compile_time_s`."""
    compile_time_s: float
    """The wall time spent between those steps on compiling kernels or loading them."""
    diodes: tuple[str, ...]
    """The names of the task's diodes."""
    handles: tuple[str, ...] = ()
    """The names of the task's handles."""
    lit_at_s: dict[str, float]
    """When each diode was lit and each handle held, by name."""
    acquired_at_s: float | None
    """The time of the agent's first pose; null if it never had one."""
    attitude_error_deg: float | None
    """The median error of the estimated attitude, over the steps that have an estimate."""
    position_error_mm: float | None
    """The median error of the estimated position, over the same steps."""
    stray_beam_s: float
    """The time for which the laser was on with no lens of the task under it."""
    base_turn_deg: float | None = None
    """The furthest that a floating base turned from its first attitude."""
    catch: Catch | None = None
    """How the catch went, where the task has one."""
    reconstruction: ShapeScore | None = None
    """How good the agent's last shape is, where it made one; the run's `shape.obj` holds it. Where the target is not
    known, this and every other error is taken after one constant alignment of the agent's body frame with the true
    one, which is fitted to the poses of the run, leaving out wrong stretches."""
    concerns: tuple[Reported, ...] = ()
    """What the agent said was not as briefed, and what it gave up for that."""
    seed: int
    """The scenario's seed."""
    agent: str
    """The agent's name."""
    privileged: bool
    """Whether the agent was given the true poses."""
    renderer: str | None = None
    """The plug-in that drew the frames, as `module:Class`; null where `camera.renderer` did."""
    stages: dict[str, StageTime]
    """The wall time of each stage, by name, without the steps that had to compile. `physics` is one step with its
    rules, `render` one frame with its noise, and `agent_frame` and `agent_between` the agent's whole step with and
    without a frame. The agent reports any others from inside its steps."""
    folder: str | None = None
    """Where the run is saved. Only `--json` and `rambo.run` give it, since a saved folder may be moved."""
