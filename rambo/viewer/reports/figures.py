"""`rambo report --figures`: each chart as PDF and SVG at a journal's column width, and each table as LaTeX and CSV."""

import contextlib
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from rambo.errors import InputError
from rambo.evaluation.accuracy import aim_of, from_deck, gaps_of
from rambo.evaluation.comparison import Comparison, compare_agents, compare_batches
from rambo.evaluation.factors import swept_factors, varied_factors
from rambo.evaluation.summary import cell_in_words, measured, summarise, worst_first
from rambo.formats.atomic import writing
from rambo.recording.batch_folder import Batch
from rambo.recording.output import output_file
from rambo.recording.replay import Replay
from rambo.viewer.reports import batch_charts, series
from rambo.viewer.reports.batch_report import MOST_PANELS, WORST_SHOWN
from rambo.viewer.reports.batch_tables import batch_tables, comparison_table
from rambo.viewer.reports.run_charts import run_charts
from rambo.viewer.reports.run_tables import run_tables, stage_table
from rambo.viewer.reports.sheet import COLUMN, Chart
from rambo.viewer.reports.tables import Table, as_csv, as_latex

Files = dict[str, bytes]  # by their names

_LONGEST_NAME = 80


def run_figures(replay: Replay) -> Files:
    scene, steps = replay.scene, from_deck(replay.log.steps, replay.scene)
    aim = aim_of(steps, scene.arm, replay.diodes)
    charts = run_charts(COLUMN, replay, series.pose_errors(replay), aim, gaps_of(steps, scene))
    return _files(charts, run_tables(replay, aim) | {"Stages": stage_table(replay)})


def batch_figures(batch: Batch) -> Files:
    """Each panel of its report is a figure. A batch that has several agents is also a comparison."""
    if not (trials := batch.trials):
        raise InputError("has no finished trial to make figures of", batch.path)
    summary, factors = summarise(batch), swept_factors(trials) + varied_factors(trials)[:MOST_PANELS]
    charts = {f"success {each.name}": batch_charts.success_chart(COLUMN, [each], 1, 2.0) for each in factors}
    for name in summary.quantiles:
        charts[f"distribution {name}"] = batch_charts.distribution_chart(COLUMN, {name: measured(trials, name)}, 1)
    files = _files(charts, batch_tables(summary, worst_first(trials)[:WORST_SHOWN]))
    with contextlib.suppress(InputError):  # unless no two agents have played one case
        files |= _compared(compare_agents(batch), "", "")
    return files


def comparison_figures(a: Batch, b: Batch) -> Files:
    return _compared(compare_batches(a, b), a.path.resolve().name, b.path.resolve().name)


def write_figures(files: Files, folder: Path) -> list[Path]:
    """Files of the same names are replaced, and others left."""
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        with output_file(folder / name) as part:
            part.write_bytes(content)
    return [folder / name for name in files]


def _compared(comparisons: Sequence[Comparison], a: str, b: str) -> Files:
    def named(batch: str, cell: Mapping[str, object]) -> str:
        return ", ".join(filter(None, [batch, cell_in_words(cell).replace(batch_charts.UNSAID, "")]))

    names = [(named(a, each.cell_a), named(b, each.cell_b)) for each in comparisons]
    chart = batch_charts.comparison_chart(COLUMN, comparisons, names)
    return _files({"comparison": chart}, {"comparison": comparison_table(comparisons, names)})


def _files(charts: Mapping[str, Chart | None], tables: Mapping[str, Table]) -> Files:
    """A name may come from a user's key, so only its plain letters and digits are kept."""
    written = {title: {"tex": as_latex(table), "csv": as_csv(table)} for title, table in tables.items() if table}
    files: Files = {}
    for title, contents in (*charts.items(), *written.items()):
        stem = re.sub(r"[^a-z0-9]+", "-", title.replace(batch_charts.UNSAID, "").lower())[:_LONGEST_NAME].strip("-")
        if any(f"{stem}.{suffix}" in files for suffix in contents or ()):
            stem += f"-{len(files)}"
        files |= {f"{stem}.{suffix}": content for suffix, content in (contents or {}).items()}
    return files
