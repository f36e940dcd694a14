"""How a run ended: `result.json`."""

from typing import Literal

from pydantic import BaseModel, ConfigDict

Outcome = Literal["success", "collision", "limit", "never_acquired", "unreachable", "out_of_time", "interrupted"]


class StageTime(BaseModel):
    """Wall time of the calls of one stage."""

    model_config = ConfigDict(frozen=True)

    calls: int
    median_ms: float
    p99_ms: float
    worst_ms: float
    total_s: float


class Result(BaseModel):
    """Times are simulated seconds, apart from `wall_time_s`, `compile_time_s` and `stages`."""

    model_config = ConfigDict(frozen=True)

    format: Literal[1] = 1
    success: bool
    outcome: Outcome
    detail: str  # the outcome in one line
    finish_time_s: float | None  # when the last diode lit or handle was held, in a success
    sim_time_s: float
    wall_time_s: float  # from the first step to the last, less `compile_time_s`
    compile_time_s: float  # spent between those steps on compiling kernels or loading them
    diodes: tuple[str, ...]  # the task's
    handles: tuple[str, ...] = ()
    lit_at_s: dict[str, float]  # a handle counts as lit once it has been held
    acquired_at_s: float | None  # the agent's first pose
    attitude_error_deg: float | None  # medians over the steps that have an estimate
    position_error_mm: float | None
    stray_beam_s: float  # with the laser on and no lens of the task under it
    seed: int
    agent: str
    privileged: bool  # the agent was given true poses
    stages: dict[str, StageTime]
    folder: str | None = None  # where the run is saved; the saved copy leaves it out, since folders move
