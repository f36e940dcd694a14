"""`rambo new`."""

import shlex
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from rambo.cli.options import UnitsOption, plain_urdf
from rambo.cli.output import note
from rambo.errors import InputError


def new(
    folder: Annotated[Path, Argument(metavar="DIR", help="Where to write scenario.yaml and copy the files.")],
    mesh: Annotated[str, Option(metavar="FILE", help="The part: a closed solid as OBJ, STL, PLY, GLB, DAE or STEP.")],
    arguments: Annotated[list[str] | None, Argument(metavar="NAME:=VALUE", help="A xacro file's arguments.")] = None,
    units: UnitsOption = None,
    size_m: Annotated[
        float | None, Option(metavar="N", help="Scale the part, so that its longest side is N m.")
    ] = None,
    arm: Annotated[
        str, Option(metavar="URDF", help="A six- or seven-joint arm's URDF or xacro file, or a bundled name.")
    ] = "cimflex",
    tool_link: Annotated[str | None, Option(metavar="LINK", help="The link in which the arm ends.")] = None,
    task: Annotated[
        str, Option(metavar="KIND", help="diodes, to light them; or capture, to catch the part by a bar or an edge.")
    ] = "diodes",
    tries: Annotated[
        int,
        Option(metavar="N", min=0, max=40, help="Rehearse up to N drafts; keep the first that the default agent wins."),
    ] = 4,
) -> None:
    """Write a scenario for a part of your own.

    The mesh's origin may be anywhere, and is kept. Without --units or --size-m, a part that would be over 4 m across is
    refused. An arm's file is copied with its meshes to `DIR/arm/`, as plain URDF. The exit status is 0 even if no
    rehearsal is won.
    """
    from rambo.formats.fields import units_named

    unit = None if units is None else units_named(units)
    if stray := next((word for word in arguments or () if ":=" not in word), None):
        raise InputError(f"unexpected argument {stray}; a xacro file's are written NAME:=VALUE")
    from rambo.tools.scaffold.new import Request, make_scenario

    model = plain_urdf(" ".join([arm, *(arguments or ())]))
    request = Request(mesh=mesh, units=unit, size_m=size_m, arm=model, tool_link=tool_link, task=task.lower())
    made = make_scenario(folder.expanduser(), request, tries, note)
    if tries and not (made.rehearsal and made.rehearsal.success):
        note("The agent won no rehearsal, so the draft in which it did most is kept.")
    print(f"Wrote {made.scenario}. Next: rambo run {shlex.quote(str(made.scenario))}")
