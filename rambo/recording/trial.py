"""One finished trial of a batch: a line of `trials.jsonl`."""

from typing import Any, Literal

from pydantic import BaseModel

Cause = Literal[
    "never_acquired",  # The agent never had a pose.
    # The pose was off by over 5° or 20 mm for a quarter of the time since the first one, mostly while the agent was
    # fitting frames.
    "wrong_pose",
    # The pose was off as for `wrong_pose`, but mostly while the agent was coasting, with no frame fitted for over 1 s;
    # or it coasted for half of the time since its first pose.
    "track_lost",
    "poses_dropped",  # The agent had no lasting pose because its estimator's scores fell.
    "held_fire",  # The agent gave up a diode, so as not to fire blindly. Its `concerns` say what it found wrong.
    "unreachable",  # A diode or a handle was never within reach.
    "out_of_time",  # The time ran out, and no other cause applies.
    "collision",  # The arm touched something.
    "overrun",  # The target ran into the arm's base or first link, which no move could have prevented.
    "limit",  # A joint broke a limit.
    "not_latched",  # The jaws closed, but never inside the handle's tolerances.
    "torn",  # The latched handle tore loose.
    "not_stopped",  # The target was latched, but the time ran out before it was at rest.
    "error",  # The trial raised an exception, or its worker crashed or hung.
]


class Inputs(BaseModel, frozen=True):
    """All that decides an episode. The scenario names its files as they are called in the batch's `assets`."""

    scenario: dict[str, Any]
    agent: str
    settings: dict[str, Any]
    renderer: str | None = None  # the plug-in, if any, as `module:Class`


class Findings(BaseModel, frozen=True):
    """How a trial went. What does not apply, or was lost with an error, is None."""

    success: bool
    """Whether the task was achieved."""
    outcome: str
    """The run's outcome, or `error`."""
    finish_time_s: float | None = None
    """When the last diode was lit or the last handle held, in a success."""
    sim_time_s: float | None = None
    """The time of the last step."""
    cause: Cause | None = None
    """The cause of a failure."""
    within_reach: bool | None = None
    """Whether every diode and handle of the task was within the arm's reach, judged by the true motion."""
    diodes_lit: int = 0
    """How many of the task's diodes were lit."""
    diodes: int
    """How many diodes the task has."""
    handles_held: int = 0
    """How many of the task's handles were held."""
    handles: int = 0
    """How many handles the task has."""
    acquired_at_s: float | None = None
    """The time of the agent's first pose."""
    attitude_error_deg: float | None = None
    """The median error of the estimated attitude, over the steps that have an estimate."""
    position_error_mm: float | None = None
    """The median error of the estimated position, over the same steps."""
    prediction_1s_deg: float | None = None
    """The median attitude error of the agent's logged forecasts, at their sample nearest to 1 s ahead (within 0.25 s).
    Forecasts from its first moments count too; those that look past the run's end do not."""
    prediction_1s_mm: float | None = None
    """The median position error of the same forecasts."""
    prediction_5s_deg: float | None = None
    """The median attitude error of the forecasts 5 s ahead, found in the same way."""
    prediction_5s_mm: float | None = None
    """The median position error of the forecasts 5 s ahead."""
    aim_error_mm: float | None = None
    """The median, while the laser is on, of the beam's miss in the plane of the nearest lens that faces it."""
    clearance_mm: float | None = None
    """A lower bound on the least gap from the arm to the target, the floor, itself, the obstacles, or the carrier and
    its table. It uses capsules round the links and a convex envelope of the target."""
    stray_beam_s: float | None = None
    """The time for which the laser was on with no lens of the task under it."""
    concerns: str = ""
    """The kinds of the run's `concerns`, with spaces between."""
    latch_speed_mm_s: float | None = None
    """As in a run's `catch`."""
    peak_force_n: float | None = None
    """As in a run's `catch`."""
    peak_torque_n_m: float | None = None
    """As in a run's `catch`."""
    stop_time_s: float | None = None
    """As in a run's `catch`."""
    stop_time_ratio: float | None = None
    """That over its bound, `least_stop_time_s`."""
    mass_error_percent: float | None = None
    """As in a run's `catch`."""
    inertia_error_percent: float | None = None
    """As in a run's `catch`."""
    base_turn_deg: float | None = None
    """The furthest that a floating base turned."""
    surface_error_mm: float | None = None
    """As in a run's `reconstruction`."""
    surface_p95_mm: float | None = None
    """As in a run's `reconstruction`."""
    coverage_percent: float | None = None
    """As in a run's `reconstruction`."""
    lenses_found: int | None = None
    """As in a run's `reconstruction`."""
    false_lenses: int | None = None
    """As in a run's `reconstruction`."""
    lens_error_mm: float | None = None
    """As in a run's `reconstruction`."""
    lens_axis_error_deg: float | None = None
    """As in a run's `reconstruction`."""
    center_of_mass_error_mm: float | None = None
    """As in a run's `reconstruction`."""
    inertia_ratio_error_percent: float | None = None
    """As in a run's `reconstruction`."""
    wall_time_s: float | None = None
    """The wall time of the run."""
    detail: str
    """The outcome in one line of text."""


class TrialRecord(BaseModel, frozen=True):
    index: int  # its row in the table, from 0
    name: str
    """The trial's name, which `--case` takes. In a sweep it ends with `@` and its cell, the swept values."""
    case: str
    """The trial's name without its cell, which is the same for every swept value."""
    agent: str
    """The agent's name."""
    privileged: bool
    """Whether the agent was given the true poses."""
    seed: int
    """The scenario's seed in this trial."""
    cell: dict[str, Any]
    """The value of each swept key in this trial."""
    values: dict[str, Any]
    """Each value that the case lists or draws, as the trial had it."""
    findings: Findings


class SavedTrial(TrialRecord, frozen=True):
    """With the bulky parts, which statistics leave on disk."""

    inputs: Inputs
    traceback: str | None = None
