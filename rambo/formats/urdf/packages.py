"""Finding the ROS packages and the mesh files that an arm's description names."""

import html
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from urllib.parse import unquote

from rambo.errors import InputError
from rambo.formats.disk import is_file, is_folder, locate, read_text
from rambo.formats.hints import quoted
from rambo.formats.xml_text import Element

_IN_PACKAGE = re.compile(r"(?:package|model)://([^/]+)/+(.*)|(?:file://)?\$\(find +([^)]+)\)/+(.*)")
_FILENAME = re.compile(r"""(<mesh\b[^>]*?\bfilename\s*=\s*)(["'])(.*?)\2""", re.DOTALL)
_MANIFEST, _DEEPEST = "package.xml", 5  # a folder of ROS_PACKAGE_PATH is searched so many levels down


class MeshFinder:
    def __init__(self, robot: Element) -> None:
        self._folder = robot.file.parent.resolve()
        named = (_IN_PACKAGE.fullmatch(mesh.attributes.get("filename", "")) for mesh in meshes_in(robot))
        self._packages = {
            name: find_package(name, self._folder) for name in {each[1] or each[3] for each in named if each}
        }

    def find(self, mesh: Element) -> Path:
        name = mesh.text("filename").strip()
        if not (match := _IN_PACKAGE.fullmatch(name)):
            try:
                return locate(unquote(name[7:]) if name.startswith("file://") else name, self._folder)
            except InputError as error:
                raise mesh.fault(error.cause) from None
        package, inside = (part for part in match.groups() if part is not None)
        roots = self._packages.get(package) or self._unnamed()
        if root := next((root for root in roots if is_file(root / inside)), None):
            return root / inside
        cause = f"not in {roots[0]}" if self._packages.get(package) else missing_package(package)
        raise mesh.fault(f"no file {name[:200]}; {cause}")

    def _unnamed(self) -> list[Path]:
        """A download is seldom named for its package. So a description's only package may be any folder above it."""
        above = [self._folder, *self._folder.parents]
        return above if len(self._packages) == 1 and not any(is_file(each / _MANIFEST) for each in above) else []


def meshes_in(robot: Element) -> Iterator[Element]:
    shapes = (shape for link in robot.every("link") for shape in link.children)
    return (mesh for shape in shapes for geometry in shape.every("geometry") for mesh in geometry.every("mesh"))


def find_package(name: str, near: Path) -> list[Path]:
    """Every folder that is the package, by its package.xml or else by its own name; the nearest first."""
    above = [near, *near.parents]
    listed, prefixes = (
        [Path(entry) for entry in os.environ.get(variable, "").split(os.pathsep) if entry]
        for variable in ("ROS_PACKAGE_PATH", "AMENT_PREFIX_PATH")
    )
    places = [place for folder in above for place in (folder, folder / name)]
    places += [place for folder in listed for place in (folder, folder / name, *_packages_under(folder, _DEEPEST))]
    places += [prefix / "share" / name for prefix in prefixes]
    return [place.resolve() for place in places if is_folder(place) and name in (place.name, _declared(place))]


def missing_package(name: str) -> str:
    return f"put the package {quoted(name)} beside this file's folder or above it, or list it in ROS_PACKAGE_PATH"


def _packages_under(folder: Path, depth: int) -> Iterator[Path]:
    if is_file(folder / _MANIFEST):
        yield folder
    elif depth:
        for child in sorted(folder.glob("[!.]*/")):
            yield from _packages_under(child, depth - 1)


def _declared(folder: Path) -> str | None:
    manifest = read_text(folder / _MANIFEST, 1) if is_file(folder / _MANIFEST) else ""
    return name[1] if (name := re.search(r"<name>\s*(\S+?)\s*</name>", manifest)) else None


def with_meshes_renamed(urdf: str, names: Mapping[str, str]) -> str:
    def renamed(match: re.Match[str]) -> str:
        name = names.get(html.unescape(match[3]))
        return match[0] if name is None else f'{match[1]}"{html.escape(name)}"'

    return _FILENAME.sub(renamed, urdf)
