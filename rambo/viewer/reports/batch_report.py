"""A batch as one self-contained page."""

from pathlib import Path

from rambo.evaluation.factors import swept_factors, varied_factors
from rambo.evaluation.summary import MEASURES, measured, summarise, value_in_words, worst_first
from rambo.evaluation.tolerances import verdict
from rambo.recording.batch_folder import read_batch, run_command
from rambo.viewer.reports.batch_charts import distribution_chart, success_chart
from rambo.viewer.reports.page import inline, write_page
from rambo.viewer.reports.sheet import PAGE

WORST_SHOWN, MOST_PANELS = 10, 36
_CAUSES = {
    "never_acquired": ("Never acquired", "The agent never had a pose."),
    "wrong_pose": ("Wrong pose", "It followed the target in a pose that was far off."),
    "track_lost": ("Track lost", "It found the target, and then went without it."),
    "poses_dropped": ("Poses dropped", "The estimator's scores fell, so the agent threw its poses away."),
    "held_fire": ("Held fire", "A dwell had failed or was in doubt, and the agent would not fire blindly."),
    "unreachable": (
        "Diode never reachable",
        "By the true motion, the arm could not hold some diode or handle for its dwell.",
    ),
    "out_of_time": ("Out of time", "The pose was sound and each diode and handle could be held, but time ran out."),
    "collision": ("Collision", "The arm touched the target, the floor, an obstacle or itself."),
    "overrun": ("Overrun", "The target ran into the arm's base or first link, which no move could have prevented."),
    "limit": ("Limit", "A joint broke its range, speed or acceleration limit."),
    "not_latched": ("Not latched", "The jaws closed, but never inside the handle's tolerances."),
    "torn": ("Torn loose", "The latched handle was loaded too hard."),
    "not_stopped": ("Not stopped", "The target was latched, but time ran out before it was at rest."),
    "error": ("Error", "The trial raised an exception, crashed or hung."),
}


def write_batch_report(folder: Path) -> Path:
    """Of the trials that have finished; gives the page's path."""
    batch = read_batch(folder)
    summary, swept, varied = summarise(batch), swept_factors(batch.trials), varied_factors(batch.trials)
    values = {name: measured(batch.trials, name) for name in summary.quantiles}
    return write_page(
        folder / "report.html",
        "batch.html",
        summary=summary,
        cells=[([value_in_words(value) for value in each.cell.values()], each) for each in summary.cells],
        dearest=verdict(summary.tolerances) if summary.tolerances else None,
        swept_chart=inline(success_chart(PAGE, swept, min(len(swept), 2), 3.5)) if swept else None,
        varied_chart=inline(success_chart(PAGE, varied[:MOST_PANELS], 3, 2.2)) if varied else None,
        varied_left_out=max(0, len(varied) - MOST_PANELS),
        distribution_chart=inline(distribution_chart(PAGE, values, 3)) if values else None,
        worst=[
            (trial, run_command(folder.resolve(), trial.name, batch.manifest.renderer))
            for trial in worst_first(batch.trials)[:WORST_SHOWN]
        ],
        causes=_CAUSES,
        measures=MEASURES,
        code=batch.manifest.digests.get("code"),
    )
