"""What `rambo batch` does."""

import contextlib
import math
import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rambo.batches.cluster import connect, play_on
from rambo.batches.plan import BatchPlan, digest
from rambo.batches.worker import play_here
from rambo.errors import InputError
from rambo.evaluation.summary import Summary, summarise
from rambo.recording.batch_folder import ASSETS, claim, journal, refusal
from rambo.recording.folder import RUNS
from rambo.recording.trial import SavedTrial, TrialRecord
from rambo.runner.interruption import StopRequest
from rambo.runner.plugins.renderer import choose_renderer
from rambo.scenario.scene import Source

LONGEST_TIMEOUT_S = 1e6


@dataclass(frozen=True)
class Progress:
    folder: Path
    planned: int
    done: int  # including those saved before a resume
    successes: int
    latest: TrialRecord | None  # None at the start


def batch(
    source: Source,
    *,
    trials: int | None = None,
    first: int | None = None,
    agents: Source | Sequence[Source] = (),
    overrides: Mapping[str, Any] | None = None,
    out: Source | None = None,
    jobs: int | None = None,
    cluster: str | None = None,
    timeout_s: float = 60.0,
    retry_errors: bool = False,
    watcher: Callable[[Progress], None] | None = None,
    renderer: str | None = None,
) -> Summary:
    """Play the trials of a study that its folder does not hold yet. Bad input raises `InputError` before any is played.

    `source` is a bundled name, a study or a scenario. `trials` is how many to draw, and `first` keeps only the first
    so many cases. Several `agents` are swept. `out` is by default a folder under ./runs that is named after the
    inputs. `jobs` is the number of workers, by default one a core, and `cluster` a Dask scheduler's address. A trial
    that takes no step for `timeout_s` is an error, and `retry_errors` plays saved errors again. `watcher` is called at
    the start and after each trial. `renderer` is a plug-in, as for `run`. After Ctrl-C or SIGTERM the table is written,
    and KeyboardInterrupt is raised.
    """
    for option, count in (("--trials", trials), ("--first", first), ("--jobs", jobs)):
        if count is not None and count < 1:
            raise InputError(f"must be at least 1, not {count}", option)
    if not 0 < timeout_s <= math.inf:
        raise InputError(f"must be a positive number of seconds, not {timeout_s:g}", "--timeout")
    timeout_s = min(timeout_s, LONGEST_TIMEOUT_S)
    agents = [agents] if isinstance(agents, str | os.PathLike) else agents
    plugin = None if renderer is None else choose_renderer(renderer)
    plan = BatchPlan(source, trials, first, agents, overrides or {}, plugin)
    manifest, folder = plan.manifest, _default_folder(plan) if out is None else Path(out).expanduser()
    with contextlib.ExitStack() as held:
        client = None if cluster is None else held.enter_context(connect(cluster))
        writer = held.enter_context(claim(folder, manifest))
        won = _already_played(folder, plan, retry_errors)
        writer.begin(plan.assets)
        jobs_due, successes = (plan.job(k) for k in range(manifest.planned) if k not in won), sum(won.values())
        if client is None:
            records = play_here(jobs_due, folder / ASSETS, jobs, timeout_s)
        else:
            records = play_on(client, jobs_due, plan.assets, manifest.digests["code"], jobs, timeout_s)
        show = watcher or (lambda _: None)
        try:
            with StopRequest(urgent=lambda: True), contextlib.closing(records):
                show(Progress(folder, manifest.planned, len(won), successes, None))
                for done, record in enumerate(records if len(won) < manifest.planned else (), len(won) + 1):
                    writer.add(record)
                    successes += record.findings.success
                    show(Progress(folder, manifest.planned, done, successes, record))
        finally:
            summary = summarise(writer.tabulate())
            writer.finish(summary.model_dump_json(indent=2, exclude={"folder"}))
    return summary


def _default_folder(plan: BatchPlan) -> Path:
    """The same for the same inputs, so that the same command resumes."""
    name = re.sub(r"[^\w.-]+", "_", plan.manifest.study)[:60]
    return RUNS / f"batch-{name}-{digest(plan.manifest.digests)[:8]}"


def _already_played(folder: Path, plan: BatchPlan, retry_errors: bool) -> dict[int, bool]:
    """Whether each saved trial of the plan succeeded, by its index."""
    won = {}
    for record in journal(folder, SavedTrial):
        if record.index < plan.manifest.planned:
            if record.inputs != plan.job(record.index).inputs:
                raise refusal(folder, "study")
            if not (retry_errors and record.findings.cause == "error"):
                won[record.index] = record.findings.success
    return won
