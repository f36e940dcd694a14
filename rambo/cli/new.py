"""`rambo new`."""

import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from rambo.cli.run import use_one_thread
from rambo.errors import InputError


def new(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write scenario.yaml and copy the files.")],
    mesh: Annotated[str, typer.Option(metavar="FILE", help="The part: OBJ, STL or PLY.")],
    units: Annotated[
        str | None, typer.Option(metavar="UNIT", help="Of the mesh: m (the default), cm, mm, um, in or ft.")
    ] = None,
    arm: Annotated[str, typer.Option(metavar="URDF", help="An arm's file, or a bundled name.")] = "cimflex",
    tries: Annotated[
        int, typer.Option(metavar="N", min=0, max=40, help="Rehearse up to N drafts, and keep the first that is won.")
    ] = 4,
) -> None:
    """Write a scenario for a part of your own."""
    use_one_thread()
    from rambo.formats.fields import METRES_PER
    from rambo.formats.hints import choices, quoted

    unit = next((known for known in METRES_PER if known == (units or "").lower()), None)
    if units is not None and unit is None:
        raise InputError(f"unknown value {quoted(units)}; {choices(units, METRES_PER)}", key="--units")
    from rambo.tools.scaffold.new import make_scenario

    made = make_scenario(folder.expanduser(), mesh, unit, arm, tries, lambda line: print(line, file=sys.stderr))
    if tries and not (made.rehearsal and made.rehearsal.success):
        print("The agent won no rehearsal, so the draft in which it did most is kept.", file=sys.stderr)
    print(f"Wrote {made.scenario}. Next: rambo run {shlex.quote(str(made.scenario))}")
