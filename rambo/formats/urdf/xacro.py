"""A xacro file to plain URDF. Expanding one can run its author's code, so only the command line calls this."""

import atexit
import contextlib
import re
import shutil
import tempfile
from pathlib import Path
from unittest import mock

from rambo.errors import InputError
from rambo.formats.disk import locate, read_text
from rambo.formats.urdf.packages import MeshFinder, find_package, meshes_in, missing_package, with_meshes_renamed
from rambo.formats.urdf.reader import MAX_FILE_MB
from rambo.formats.xml_text import parse_xml, without_declaration

_ARGUMENT = re.compile(r"\s+([\w-]+):=")


def expanded(model: str) -> str:
    """`FILE NAME:=VALUE …` to a URDF file that lasts as long as this process. What is no xacro is left as it is."""
    name, *words = _ARGUMENT.split(model)
    if not (words or name.lower().endswith(".xacro") or _uses_macros(name)):
        return model
    path = locate(name, Path())
    text = _processed(path, dict(zip(words[::2], words[1::2], strict=True)))
    robot, found = parse_xml(text, path), {}
    finder = MeshFinder(robot)
    for mesh in meshes_in(robot):
        with contextlib.suppress(InputError):  # the URDF's reader knows whether it matters
            found[mesh.text("filename")] = str(finder.find(mesh))
    atexit.register(shutil.rmtree, folder := tempfile.mkdtemp(prefix="rambo-xacro-"), ignore_errors=True)
    file = Path(folder, f"{path.name.partition('.')[0]}.urdf")
    file.write_text(with_meshes_renamed(text, found), encoding="utf-8")
    return str(file)


def _uses_macros(name: str) -> bool:
    with contextlib.suppress(InputError):
        return "<xacro:" in re.sub(r"(?s)<!--.*?-->", "", read_text(locate(name, Path()), MAX_FILE_MB))
    return False


def _processed(path: Path, arguments: dict[str, str]) -> str:
    import xacro
    from xacro import substitution_args

    def find(package: str) -> str:
        if not (folders := find_package(package, path.parent)):
            raise FileNotFoundError(missing_package(package))
        return str(folders[0])

    text = read_text(path, MAX_FILE_MB)
    try:
        with mock.patch.object(substitution_args, "_eval_find", find):  # which would otherwise need ROS
            xacro.init_stacks(str(path))
            xacro.process_doc(document := xacro.parse(without_declaration(text)), dict(arguments))
    except Exception as error:  # its expressions are Python's, and fail as that does
        declared = ", ".join(dict.fromkeys(re.findall(r"""<xacro:arg\s+name=["']([\w-]+)""", text)))
        hint = f"; give its arguments after it, as NAME:=VALUE, from {declared}" if declared else ""
        cause = " ".join(re.sub(r"<class '\w+'>: ", "", str(error)).split())[:400]
        raise InputError(f"cannot be expanded: {cause}{hint}", path) from None
    return str(document.documentElement.toprettyxml(indent="  "))
