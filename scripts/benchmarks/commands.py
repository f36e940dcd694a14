"""The `rambo` command in fresh processes: starting, compiling, memory, and long runs."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.table import Figure
from rambo.cli.run import NOT_ACHIEVED
from rambo.recording.result import Result
from rambo.runner.compiling import MESSAGE
from rambo.sim.clock import STEP_S

_METER = Path(__file__).with_name("meter.py")
_MB = 1e6
# The target stays in reach and the agent keeps intercepting its lenses, which are too small for the trigger to fire.
ENDLESS = [
    "task.lens_radius_m=0.00001",
    "agent.control.trigger_sigmas=10",
    "agent.prediction.velocity_drift_mm_s=0.1",  # or the filter's σ would in time fit even such a lens
    "target.motion.velocity_m_s=[0, 0, 0]",
]
_LOG_SLACK, _SLACK_MB = 1.25, 5.0  # for the allocator


@dataclass(frozen=True)
class Usage:
    wall_s: float
    peak_mb: float
    stderr: str


@dataclass(frozen=True)
class Run:
    usage: Usage
    result: Result
    log_mb: float


def start_up(study: str, case: str, repeats: int) -> list[Figure]:
    help_s = median(_rambo(["--help"]).wall_s for _ in range(repeats))
    step_s = median(_run(study, case, [f"time_limit_s={1.5 * STEP_S}"]).usage.wall_s for _ in range(repeats))
    return [
        Figure("`rambo --help`", "≤ 0.5 s", f"{help_s:.2f} s", help_s <= 0.5),
        Figure("Start of a warm `run` to its first step", "≤ 3 s", f"{step_s:.2f} s, saving included", step_s <= 3),
    ]


def compiling_and_memory(study: str, case: str, with_cold: bool, keys: dict[str, str] | None = None) -> list[Figure]:
    assignments = [f"{key}={value}" for key, value in (keys or {}).items()]
    warm, kind = _run(study, case, assignments).usage, keys["camera.renderer"] if keys else "flat"
    compiling = f"First-ever compile, {kind}", "≤ 60 s, with a message"
    memory = f"Peak memory of a {kind} run", "≤ 600 MB"
    if not with_cold:
        return [Figure(*compiling, "skipped", None), Figure(*memory, f"{warm.peak_mb:.0f} MB", warm.peak_mb <= 600)]
    with TemporaryDirectory() as empty:
        cold = _run(study, case, assignments, NUMBA_CACHE_DIR=empty).usage
    extra_s, told = cold.wall_s - warm.wall_s, MESSAGE in cold.stderr
    peaks = f"{warm.peak_mb:.0f} MB; {cold.peak_mb:.0f} MB when it compiles"
    return [
        Figure(*compiling, f"{extra_s:.0f} s, with {'a' if told else 'no'} message", told and extra_s <= 60),
        Figure(*memory, peaks, max(warm.peak_mb, cold.peak_mb) <= 600),
    ]


def long_run(study: str, case: str, short_s: float) -> list[Figure]:
    """With lenses too small to light, so that the agent works to the end.

    The ratio of times can reach 11 on a noisy machine, because a short time limit makes plans cheaper.
    """
    short, long = (_run(study, case, [*ENDLESS, f"time_limit_s={limit_s}"]) for limit_s in (short_s, 10 * short_s))
    lasted = long.result.sim_time_s >= 10 * short_s - STEP_S
    ratio = long.result.wall_time_s / short.result.wall_time_s
    times = " against ".join(
        f"{run.result.sim_time_s:.0f} s simulated in {run.result.wall_time_s:.2f} s" for run in (long, short)
    )
    grown_mb, log_mb = long.usage.peak_mb - short.usage.peak_mb, long.log_mb - short.log_mb
    return [
        Figure(
            "A run ten times as long: time",
            "≤ 11×",
            f"{ratio:.1f}×: {times}" if lasted else f"it ended early: {long.result.detail}",
            lasted and ratio <= 11,
        ),
        Figure(
            "A run ten times as long: memory",
            "grows by the log alone",
            f"the peak grows by {grown_mb:.0f} MB, and the log by {log_mb:.0f} MB",
            lasted and grown_mb <= _LOG_SLACK * log_mb + _SLACK_MB,
        ),
    ]


def _run(study: str, case: str, assignments: list[str], **variables: str) -> Run:
    with TemporaryDirectory() as out:
        options = [f"--set={assignment}" for assignment in assignments]
        usage = _rambo(["run", study, "--case", case, "--out", out, *options], **variables)
        result = Result.model_validate_json(Path(out, "result.json").read_bytes())
        return Run(usage, result, sum(chunk.stat().st_size for chunk in Path(out, "log").iterdir()) / _MB)


def _rambo(arguments: list[str], **variables: str) -> Usage:
    command = [sys.executable, "-I", "-S", str(_METER), sys.executable, "-P", "-m", "rambo", *arguments]
    done = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, check=True)
    status, wall_s, peak_bytes = map(float, done.stdout.split())
    if status not in (0, NOT_ACHIEVED):
        raise RuntimeError(f"rambo {' '.join(arguments)} ended with status {status:.0f}:\n{done.stderr}")
    return Usage(wall_s, peak_bytes / _MB, done.stderr)
