"""`rambo check`."""

import json
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from rambo.files.scene import Scene


def check(
    source: Annotated[str, typer.Argument(metavar="FILE", help="A scenario, a study or a bundled name.")],
    case: Annotated[str | None, typer.Option(metavar="NAME", help="Only this trial of a study or a batch.")] = None,
    assignments: Annotated[
        list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Replace a dotted key; VALUE is YAML.")
    ] = None,
    reach: Annotated[
        bool, typer.Option("--reach", help="List each diode's and handle's windows, or what denies it one.")
    ] = False,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the scenario with its defaults filled, or the windows.")
    ] = False,
) -> None:
    """Validate a scenario, or every trial of a study."""
    from rambo.files.study_file import read_study
    from rambo.files.yaml_text import parse_assignment
    from rambo.runner.trials import load_trial, resolve

    overrides = dict(map(parse_assignment, assignments or ()))
    study = read_study(source) if case is None else None
    if study is None or study.single:
        scene = load_trial(source, case, overrides)[0]
        if as_json:
            print(json.dumps(({"format": 1} if reach else {}) | _values(scene, reach), indent=2))
        else:
            print(f"{scene.name} is valid: {_summary(scene)}", *(_windows(scene) if reach else ()), sep="\n")
        return
    scenes = [scene for _, scene, _ in resolve(study.each(study.case_names(), overrides), study)]
    if as_json:
        print(json.dumps({"format": 1, "cases": {scene.name: _values(scene, reach) for scene in scenes}}, indent=2))
        return
    print(f"{source} is valid: {len(scenes)} {'case' if len(scenes) == 1 else 'cases'}")
    for scene in scenes if reach else ():
        print(scene.name, *_windows(scene), sep="\n", flush=True)


def _values(scene: "Scene", reach: bool) -> dict[str, Any]:
    if not reach:
        return scene.scenario.model_dump(mode="json")
    from rambo.runner.reach import survey

    found = {name: asdict(reach) for name, reach in survey(scene).items()}
    diodes = {name: found.pop(name) for name in scene.task.diodes}
    return {"diodes": diodes, "handles": found}


def _windows(scene: "Scene") -> list[str]:
    from rambo.runner.reach import survey

    return [
        f"  {name}: no window, because of {found.denied_by}"
        if found.denied_by
        else f"  {name}: {', '.join(f'{first:.2f} to {last:.2f}' for first, last in found.windows_s)} s"
        for name, found in survey(scene).items()
    ]


def _summary(scene: "Scene") -> str:
    size = " x ".join(f"{extent:.3g}" for extent in scene.mesh.vertices.max(0) - scene.mesh.vertices.min(0))
    verbs = {"light": scene.task.diodes, "hold": [handle.name for handle in scene.task.handles]}
    task = " and ".join(f"{verb} {', '.join(names)}" for verb, names in verbs.items() if names)
    return (
        f"{task} within {scene.scenario.time_limit_s:g} s "
        f"on a {'carried ' if scene.carrier else ''}target of {size} m and {len(scene.mesh.triangles)} triangles"
    )
