"""`rambo track RUN`: score a pose estimator on a recorded run's frames."""

import json
from pathlib import Path
from typing import Any

from rambo.cli.options import agent_with, overrides_of
from rambo.errors import InputError

_ERRORS = {"attitude_error_deg": "Attitude, deg", "position_error_mm": "Position, mm", "vertex_error_mm": "Vertex, mm"}


def track_run(run: Path, agent: str, settings: list[str], csv: Path | None, as_json: bool) -> None:
    """`settings` are `KEY=VALUE` for the agent, with or without `agent.` in front. The run's own agent is not read."""
    from rambo.recording.replay import open_replay
    from rambo.runner.briefing import briefing_of
    from rambo.tools.scoring import Score, answers_of

    replay = open_replay(run)
    if not len(replay.log.frames.t_s):
        raise InputError("has no frames to score: the run ended before the first arrived", run)
    choice = agent_with(agent, overrides_of(settings))
    if choice.privileged:
        raise InputError(f"the {choice.name} agent is given the true poses, so it has no estimator to score")
    briefing = briefing_of(replay.scene)
    estimator = choice.estimator(briefing.mesh, briefing.cameras[0], briefing.diodes, briefing.task.lens_radius_m)
    score = Score(briefing.mesh, list(answers_of(replay, estimator)))
    if csv:
        score.write_csv(csv)
    summary = {"format": 1, "agent": choice.name} | score.summary()
    print(json.dumps(summary, indent=2) if as_json else _table(summary))


def _table(summary: dict[str, Any]) -> str:
    kinds, frames = (summary["exact"], summary["up_to_symmetry"]), summary["in_view"]
    rows = [
        ("", "Exact", f"Up to symmetry (order {summary['symmetries']})"),
        ("Correct", *(f"{kind['correct']} of {frames}" for kind in kinds)),
    ]
    for key, title in _ERRORS.items() if summary["found"] else ():
        rows.append((title, *("{median:.3f}, {p95:.3f}, {worst:.3f}".format(**kind[key]) for kind in kinds)))
    found = "a pose for {found} of the {in_view} frames that show the target".format(**summary)
    others = f"{summary['found_out_of_view']} of the {summary['frames'] - frames} others"
    return "\n".join(
        [
            f"{summary['agent']}: {found}, and {others}; {summary['median_ms']:.2f} ms a frame",
            *("  {:<15}{:<30}{}".format(*row) for row in rows),
            f"Errors are the median, 95th percentile and worst. Correct: every vertex within "
            f"{summary['correct_within_mm']:.1f} mm.",
        ]
    )
