"""`rambo new`."""

import shlex
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from rambo.cli.options import UnitsOption
from rambo.cli.output import note


def new(
    folder: Annotated[Path, Argument(metavar="DIR", help="Where to write scenario.yaml and copy the files.")],
    mesh: Annotated[str, Option(metavar="FILE", help="The part: a closed solid as OBJ, STL or PLY.")],
    units: UnitsOption = None,
    arm: Annotated[
        str, Option(metavar="URDF", help="A six- or seven-joint arm's file, or a bundled name.")
    ] = "cimflex",
    task: Annotated[
        str, Option(metavar="KIND", help="diodes, to light them; or capture, to catch the part by a bar or an edge.")
    ] = "diodes",
    tries: Annotated[
        int,
        Option(metavar="N", min=0, max=40, help="Rehearse up to N drafts; keep the first that the default agent wins."),
    ] = 4,
) -> None:
    """Write a scenario for a part of your own.

    The mesh's origin may be anywhere, and is kept. Without --units, a part that would be over 4 m across is refused.
    An arm's file is copied with its meshes to `DIR/arm/`. The exit status is 0 even if no rehearsal is won.
    """
    from rambo.formats.fields import units_named

    unit = None if units is None else units_named(units)
    from rambo.tools.scaffold.new import make_scenario

    made = make_scenario(folder.expanduser(), mesh, unit, arm, tries, note, task.lower())
    if tries and not (made.rehearsal and made.rehearsal.success):
        note("The agent won no rehearsal, so the draft in which it did most is kept.")
    print(f"Wrote {made.scenario}. Next: rambo run {shlex.quote(str(made.scenario))}")
