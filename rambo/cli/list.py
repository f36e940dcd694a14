"""`rambo list`."""

from pathlib import Path

from rambo.scenario import bundled


def list_bundled() -> None:
    """Show the bundled scenes, agents and studies."""
    for title, files in (("Scenes", bundled.scenes()), ("Agents", bundled.agents()), ("Studies", bundled.studies())):
        print(f"{title}, in {next(iter(files.values())).parent}" if files else f"{title}: none")
        for name, path in files.items():
            print(f"  {name:<12} {_headline(path)}".rstrip())


def _headline(path: Path) -> str:
    """A bundled file starts with a comment that says what it is."""
    first = path.read_text(encoding="utf-8").partition("\n")[0]
    return first.lstrip("# ") if first.startswith("#") else ""
