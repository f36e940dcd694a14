"""`rambo check`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from rambo.cli.options import CaseOption, JsonOption, SetOption, agent_with, overrides_of
from rambo.errors import InputError

if TYPE_CHECKING:
    from rambo.scenario.scene import Scene

_LARGEST_AGENT_BYTES = 100_000


def check(
    source: Annotated[
        str | None, Argument(metavar="FILE", help="A scenario, a study, an agent's settings or a bundled name.")
    ] = None,
    case: CaseOption = None,
    assignments: SetOption = None,
    reach: Annotated[
        bool, Option("--reach", help="List when the arm could hold each diode and handle, or else what prevents it.")
    ] = False,
    as_json: JsonOption = False,
    schema: Annotated[
        bool, Option("--schema", help="Print a JSON Schema for editors: of scenarios, or of `study` or `agent`.")
    ] = False,
) -> None:
    """Validate a scenario, every trial of a study, or an agent's settings.

    --json prints the scenario with its defaults filled, and for a study each one under `cases`, by name. With --reach
    it prints `windows_s` and `denied_by` for each of `diodes` and `handles` instead. No plug-in is imported.
    """
    if schema:
        print(json.dumps(_schema(source or "scenario"), indent=2))
        return
    if source is None:
        raise InputError("name a file to check, or ask for --schema")
    from rambo.runner.trials import load_trial, resolve
    from rambo.scenario.scene import warn
    from rambo.scenario.studies.reader import read_study

    overrides = overrides_of(assignments)
    if _is_agent(source):
        agent = agent_with(source, overrides)
        print(agent.settings.model_dump_json(indent=2) if as_json else f"{agent.name} is valid as an agent's settings")
        return
    study = read_study(source) if case is None else None
    if study is None or study.single:
        scene = load_trial(source, case, overrides)[0]
        warn(scene.warnings())
        if as_json:
            print(json.dumps(({"format": 1} if reach else {}) | _values(scene, reach), indent=2))
        else:
            details = _intrinsics(scene) + _senses(scene) + (_windows(scene) if reach else [])
            print(f"{scene.name} is valid: {_summary(scene)}", *details, sep="\n")
        return
    scenes = [scene for _, scene, _ in resolve(study.each(study.case_names(), overrides), study)]
    warn(warning for scene in scenes for warning in scene.warnings())
    if as_json:
        print(json.dumps({"format": 1, "cases": {scene.name: _values(scene, reach) for scene in scenes}}, indent=2))
        return
    print(f"{source} is valid: {len(scenes)} {'case' if len(scenes) == 1 else 'cases'}")
    for scene in scenes if reach else ():
        print(scene.name, *_windows(scene), sep="\n", flush=True)


def _schema(kind: str) -> dict[str, Any]:
    from pydantic import BaseModel

    from rambo.autonomy.settings import Settings
    from rambo.formats.hints import quoted
    from rambo.scenario.json_schema import json_schema
    from rambo.scenario.schemas.scenario import Scenario
    from rambo.scenario.studies.reader import StudyFile

    models: dict[str, type[BaseModel]] = {"scenario": Scenario, "study": StudyFile, "agent": Settings}
    if kind not in models:
        raise InputError(f"takes no file, but one of scenario, study and agent, not {quoted(kind)}", key="--schema")
    return json_schema(models[kind])


def _is_agent(source: str) -> bool:
    """A file is told by its sections."""
    from rambo.autonomy.settings import Settings
    from rambo.formats.disk import is_file
    from rambo.formats.yaml_text import read_yaml
    from rambo.scenario import bundled

    if not is_file(source):
        return source in bundled.agents() and source not in bundled.scenes() | bundled.studies()
    if Path(source).stat().st_size > _LARGEST_AGENT_BYTES:  # spares a long study a second reading
        return False
    keys = read_yaml(Path(source)).entries([]).keys() - {"format"}
    return bool(keys & Settings.model_fields.keys()) and not keys & {"target", "scenario"}


def _values(scene: "Scene", reach: bool) -> dict[str, Any]:
    if not reach:
        return scene.resolved()
    from rambo.tools.reachability import survey

    found = {name: asdict(reach) for name, reach in survey(scene).items()}
    diodes = {name: found.pop(name) for name in scene.task.diodes}
    return {"diodes": diodes, "handles": found}


def _intrinsics(scene: "Scene") -> list[str]:
    if not scene.scenario.camera.calibration:
        return []
    pinhole = "{} x {} px, fx {:g}, fy {:g}, cx {:g}, cy {:g}".format(*scene.drawn.pinhole)
    return [f"  camera: {pinhole}; distortion {', '.join(f'{term:g}' for term in scene.drawn.distortion) or 'none'}"]


def _senses(scene: "Scene") -> list[str]:
    camera, lines = scene.scenario.camera, []
    if baseline_m := camera.baseline_m:
        disparity_px = scene.drawn.pinhole.fx * baseline_m
        lines.append(
            f"  stereo: wrist_right is {baseline_m:g} m to the right; {disparity_px:.3g} px of disparity at 1 m"
        )
    if camera.depth:
        sensor = camera.depth_sensor
        noise = f"{sensor.noise_floor_mm + sensor.noise_at_1m_mm:g} mm of noise at 1 m"
        lines.append("  depth: from {:g} to {:g} m; ".format(*sensor.range_m) + noise)
    if not scene.scenario.target.known:
        from rambo.runner.briefing import size_bound_m

        lines.append(
            f"  target: not known to the robot, which is told that it is at most {size_bound_m(scene):g} m across"
        )
    return lines


def _windows(scene: "Scene") -> list[str]:
    from rambo.tools.reachability import survey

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
