"""Play one job, and reduce its log to a row of the table."""

from pathlib import Path
from typing import Any

from rambo.batches.plan import Job
from rambo.evaluation.accuracy import aim_error_mm, from_deck, least_clearance_mm, prediction_errors
from rambo.evaluation.metrics import cause_of
from rambo.recording.trial import Findings
from rambo.runner.dodging import was_unavoidable
from rambo.runner.play import Watcher, play
from rambo.runner.reachability import out_of_reach
from rambo.runner.trials import restore
from rambo.scenario.scene import Resolver


def measure(job: Job, assets: Path, resolver: Resolver, watcher: Watcher) -> Findings:
    scene, choice = restore(job.name, job.inputs, assets, resolver, code=job.code)
    played = play(scene, choice, watcher=watcher, renderer=job.renderer)
    result, log, steps = played.result, played.log, from_deck(played.log.steps, scene)
    unreachable = out_of_reach(scene, (name for name in scene.task.names if name not in result.lit_at_s))
    concerns = [concern.kind for concern in result.concerns]
    is_overrun = result.outcome == "collision" and was_unavoidable(scene, result.sim_time_s)
    figures: dict[str, Any] = {name: value for name, value in result if name in Findings.model_fields} | {
        "cause": "overrun" if is_overrun else cause_of(result.outcome, log, concerns),
        "concerns": " ".join(concerns),
        "within_reach": not unreachable,
        "diodes": len(result.diodes),
        "diodes_lit": sum(name in result.lit_at_s for name in result.diodes),
        "handles": len(result.handles),
        "handles_held": sum(name in result.lit_at_s for name in result.handles),
        "aim_error_mm": aim_error_mm(steps, scene.arm, scene.task_diodes),
        "clearance_mm": least_clearance_mm(steps, scene),
    }
    if catch := result.catch:
        figures |= {name: value for name, value in catch if name in Findings.model_fields}
        if catch.stop_time_s is not None and catch.least_stop_time_s:
            figures["stop_time_ratio"] = catch.stop_time_s / catch.least_stop_time_s
    figures |= {name: value for name, value in result.reconstruction or () if name in Findings.model_fields}
    for ahead_s in (1, 5):
        errors = prediction_errors(log.steps, log.forecasts, ahead_s)
        figures[f"prediction_{ahead_s}s_deg"], figures[f"prediction_{ahead_s}s_mm"] = errors
    return Findings.model_validate({name: round(x, 6) if isinstance(x, float) else x for name, x in figures.items()})
