"""The arguments and options that several commands share."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from rambo.errors import InputError

if TYPE_CHECKING:
    from rambo.runner.agents import AgentChoice

_EXPANDED_FROM: dict[str, str] = {}  # the xacro behind each temporary URDF

SourceArgument = Annotated[
    str,
    Argument(metavar="SOURCE", help="A bundled name or a scenario file; or, with --case, a study or a batch's folder."),
]
CaseOption = Annotated[str | None, Option("--case", metavar="NAME", help="One trial of a study or a batch, by name.")]
SetOption = Annotated[
    list[str] | None,
    Option(
        "--set",
        metavar="KEY=VALUE",
        help="Replace a dotted key of the scenario with a YAML value. `agent.KEY` replaces a setting of the agent.",
    ),
]
CalibrationOption = Annotated[
    str | None,
    Option(
        metavar="FILE|auto",
        help="Brief the robot with a file from `rambo calibrate`; or, with `auto`, calibrate before each episode.",
    ),
]
RendererOption = Annotated[
    str | None,
    Option(metavar="FILE.py:Class", help="Your own renderer, which draws the frames; or `module:Class`."),
]
UnitsOption = Annotated[
    str | None, Option(metavar="UNIT", help="The mesh's unit: m (the default), cm, mm, um, in or ft.")
]
TopicOption = Annotated[str | None, Option(metavar="NAME", help="A bag's image topic, where it has several.")]
FpsOption = Annotated[
    float | None, Option(metavar="N", help="Frames a second, which overrules a video's or a bag's own times.")
]
FPS_RANGE = 0.01, 100_000
JsonOption = Annotated[bool, Option("--json", help="Print the result as JSON, alone on standard output.")]


def check_range(flag: str, value: float | None, limits: tuple[float, float]) -> None:
    if value is not None and not limits[0] <= value <= limits[1]:
        raise InputError(f"must be from {limits[0]:g} to {limits[1]:g}, not {value:g}", key=flag)


def overrides_of(assignments: list[str] | None, calibration: str | None = None) -> dict[str, object]:
    """The values of --set and --calibration, by dotted key."""
    from rambo.formats.yaml_text import parse_assignment

    overrides = dict(map(parse_assignment, assignments or ()))
    if isinstance(model := overrides.get("arm.model"), str):
        overrides["arm.model"] = plain_urdf(model)
    return overrides if calibration is None else overrides | {"calibration": calibration}


def agent_with(source: str, overrides: dict[str, object]) -> "AgentChoice":
    """For commands that have no scenario, where a key may leave out `agent.`."""
    from rambo.runner.agents import PREFIX, choose_agent

    return choose_agent(source, {key.removeprefix(PREFIX): value for key, value in overrides.items()})


def plain_urdf(model: str) -> str:
    """An arm that is named on the command line, expanded if it is xacro."""
    from rambo.formats.urdf.xacro import expanded

    if (file := expanded(model)) != model:
        _EXPANDED_FROM[file] = model
    return file


def at_source(error: InputError) -> InputError:
    """An expanded file is gone by the time that a message is read, so a fault in it is laid to its xacro."""
    source = _EXPANDED_FROM.get(str(error.file))
    return InputError(error.cause, source, key=error.key) if source else error
