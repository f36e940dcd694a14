"""`rambo compare`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from rambo.cli.options import JsonOption
from rambo.cli.output import aligned

if TYPE_CHECKING:
    from rambo.evaluation.comparison import Comparison
    from rambo.recording.batch_folder import Batch

_NAMES_SHOWN = 6


def compare(
    first: Annotated[Path, Argument(metavar="A", help="A batch's folder.")],
    second: Annotated[
        Path | None,
        Argument(metavar="[B]", help="Another batch. Without it, A's first agent is compared with its others."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Compare two batches, trial by trial.

    It pairs the trials by case, leaves out unpaired ones, and refuses batches with different seeds. It gives the
    difference in success with Tango's 95 % interval, and McNemar's exact two-sided p-value, uncorrected for multiple
    comparisons. It also lists the cases that only one side won, and the median change in finish time.
    """
    from rambo.evaluation.comparison import compare_agents, compare_batches
    from rambo.recording.batch_folder import read_batch

    a = read_batch(first)
    b = a if second is None else read_batch(second)
    comparisons = compare_agents(a) if second is None else compare_batches(a, b)
    if as_json:
        found = [each.model_dump() for each in comparisons]
        print(json.dumps({"format": 1, "a": str(a.path), "b": str(b.path), "comparisons": found}, indent=2))
        return
    print(f"A: {_described(a)}\nB: {_described(b)}\n95 % intervals in brackets")
    for comparison in comparisons:
        print("", *_lines(comparison), sep="\n")


def _described(batch: "Batch") -> str:
    agents = dict.fromkeys(trial.agent + (" (privileged)" if trial.privileged else "") for trial in batch.trials)
    count, planned = len(batch.trials), batch.manifest.planned
    unfinished = f"; unfinished, with {count} of {planned} trials" if count < planned else ""
    return f"{batch.path}: {batch.manifest.study}, by {' and '.join(agents)}{unfinished}"


def _lines(found: "Comparison") -> list[str]:
    from rambo.evaluation.summary import cell_in_words

    def named(cases: list[str]) -> str:
        more = ", ..." if len(cases) > _NAMES_SHOWN else ""
        return f"{len(cases)}: {', '.join(cases[:_NAMES_SHOWN])}{more}" if cases else "0"

    a, b = cell_in_words(found.cell_a), cell_in_words(found.cell_b)
    where = a if a == b else ", ".join(f"{side} at {cell}" for side, cell in (("A", a), ("B", b)) if cell)
    left_out = f", leaving out {found.unpaired} trials that only one side has" if found.unpaired else ""
    low, high = (100 * bound for bound in found.interval)
    rows = [
        ["A", found.a.in_words()],
        ["B", found.b.in_words()],
        ["B - A", f"{100 * found.difference:+.1f} points ({low:+.1f} to {high:+.1f})"],
        ["Exact McNemar", f"p = {found.p_value:.3g}"],
        ["Only A won", named(found.only_a)],
        ["Only B won", named(found.only_b)],
    ]
    if found.finish_time_difference_s is not None:
        rows += [["Finish time", f"{found.finish_time_difference_s:+.2f} s, the median of B - A where both won"]]
    return [f"{where}{': ' if where else ''}{found.pairs} pairs{left_out}", *aligned(rows)]
