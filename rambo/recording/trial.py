"""One finished trial of a batch: a line of `trials.jsonl`."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

Cause = Literal[
    "never_acquired", "wrong_pose", "track_lost", "unreachable", "out_of_time", "collision", "limit", "error"
]


class Inputs(BaseModel):
    """All that decides an episode. The scenario names its files as they are called in the batch's `assets`."""

    model_config = ConfigDict(frozen=True)

    scenario: dict[str, Any]
    agent: str
    settings: dict[str, Any]


class Findings(BaseModel):
    """How a trial went. What does not apply, or was lost with an error, is None."""

    model_config = ConfigDict(frozen=True)

    success: bool
    outcome: str  # a run's, or "error"
    finish_time_s: float | None = None
    sim_time_s: float | None = None
    cause: Cause | None = None
    within_reach: bool | None = None  # every diode and handle of the task
    diodes_lit: int = 0
    diodes: int
    handles_held: int = 0
    handles: int = 0
    acquired_at_s: float | None = None
    attitude_error_deg: float | None = None
    position_error_mm: float | None = None
    prediction_1s_deg: float | None = None
    prediction_1s_mm: float | None = None
    prediction_5s_deg: float | None = None
    prediction_5s_mm: float | None = None
    aim_error_mm: float | None = None
    clearance_mm: float | None = None
    stray_beam_s: float | None = None
    wall_time_s: float | None = None
    detail: str


class TrialRecord(BaseModel):
    model_config = ConfigDict(frozen=True)

    index: int  # its row in the table, from 0
    name: str
    case: str  # the name without the cell
    agent: str
    privileged: bool
    seed: int
    cell: dict[str, Any]  # the swept values
    values: dict[str, Any]  # those that the case lists or draws
    findings: Findings


class SavedTrial(TrialRecord):
    """With the bulky parts, which statistics leave on disk."""

    inputs: Inputs
    traceback: str | None = None
