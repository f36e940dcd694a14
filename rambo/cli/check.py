"""`rambo check`."""

import json
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from rambo.files.scene import Scene


def check(
    source: Annotated[str, typer.Argument(metavar="FILE", help="A scenario, a study or a bundled name.")],
    case: Annotated[str | None, typer.Option(metavar="NAME", help="Only this case of a study.")] = None,
    assignments: Annotated[
        list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Replace a dotted key; VALUE is YAML.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the scenario with its defaults filled.")] = False,
) -> None:
    """Validate a scenario, or every case of a study."""
    from rambo.files.scene import load_cases, load_scene
    from rambo.files.yaml_text import parse_assignment

    overrides = dict(map(parse_assignment, assignments or ()))
    scenes = dict(load_cases(source, overrides)) if case is None else {None: load_scene(source, case, overrides)}
    if as_json:
        values = {name: scene.scenario.model_dump(mode="json") for name, scene in scenes.items()}
        print(json.dumps(values.get(None) or {"format": 1, "cases": values}, indent=2))
    elif None in scenes:
        print(f"{scenes[None].name} is valid: {_summary(scenes[None])}")
    else:
        print(f"{source} is valid: {len(scenes)} {'case' if len(scenes) == 1 else 'cases'}")


def _summary(scene: "Scene") -> str:
    size = " x ".join(f"{extent:.3g}" for extent in scene.mesh.vertices.max(0) - scene.mesh.vertices.min(0))
    return (
        f"light {', '.join(scene.task.diodes)} within {scene.scenario.time_limit_s:g} s "
        f"on a target of {size} m and {len(scene.mesh.triangles)} triangles"
    )
