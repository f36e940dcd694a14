"""The mesh files that a URDF names: finding them, and naming copies in their place."""

import html
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from urllib.parse import unquote

from rambo.errors import InputError
from rambo.formats.disk import is_file, locate
from rambo.formats.hints import quoted
from rambo.formats.xml_text import Element

_IN_PACKAGE = re.compile(r"(?:package|model)://([^/]+)/+(.*)|(?:file://)?\$\(find +([^)]+)\)/+(.*)")
_FILENAME = re.compile(r"""(<mesh\b[^>]*?\bfilename\s*=\s*)(["'])(.*?)\2""", re.DOTALL)


def find_mesh(mesh: Element) -> Path:
    name, folder = mesh.text("filename"), mesh.file.parent.resolve()
    if match := _IN_PACKAGE.fullmatch(name):
        package, inside = (part for part in match.groups() if part is not None)
        for root in _package_folders(package, folder):
            if is_file(root / inside):
                return root / inside
        remedy = f"put the package {quoted(package)} beside the URDF or above it, or list it in ROS_PACKAGE_PATH"
        raise mesh.fault(f"no file {name[:200]}; {remedy}")
    try:
        return locate(unquote(name[7:]) if name.startswith("file://") else name, folder)
    except InputError as error:
        raise mesh.fault(error.cause) from None


def _package_folders(package: str, folder: Path) -> Iterator[Path]:
    """Where the package may be. Last, any folder above the URDF, since downloads are seldom named for it."""
    above = [folder, *folder.parents]
    listed, prefixes = (
        [Path(entry) for entry in os.environ.get(name, "").split(os.pathsep) if entry]
        for name in ("ROS_PACKAGE_PATH", "AMENT_PREFIX_PATH")
    )
    yield from (parent / package for parent in (*above, *listed, *(prefix / "share" for prefix in prefixes)))
    yield from (entry for entry in listed if entry.name == package)
    yield from above


def with_meshes_renamed(urdf: str, names: Mapping[str, str]) -> str:
    def renamed(match: re.Match[str]) -> str:
        name = names.get(html.unescape(match[3]))
        return match[0] if name is None else f'{match[1]}"{html.escape(name)}"'

    return _FILENAME.sub(renamed, urdf)
