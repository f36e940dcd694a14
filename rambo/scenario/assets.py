"""The files that a scenario names, packed to travel with a run or a batch."""

import contextlib
import hashlib
from collections.abc import Mapping
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.disk import decode, read_bytes
from rambo.formats.meshes.materials import MAX_TEXTURE_MB, check_texture
from rambo.formats.meshes.reader import MAX_FILE_MB, TexturedMesh
from rambo.formats.urdf.packages import with_meshes_renamed
from rambo.scenario.scene import Scene
from rambo.scenario.schemas.scenario import Scenario

_PLAIN_NAMES = {"target.mesh": "target", "arm.model": "arm", "camera.calibration": "camera"}


class Assets:
    """Gathers files under names that cannot clash. Each is read once."""

    def __init__(self, by_content: bool) -> None:
        """Names made `by_content` suit many scenes together; otherwise a file is named for its part in the one."""
        self.files: dict[str, bytes] = {}
        self._by_content = by_content
        self._names: dict[Path, tuple[str, ...]] = {}

    def add(self, scene: Scene, folder: str = "") -> tuple[Scenario, tuple[str, ...]]:
        """The scenario as it names the copies in that folder, and the names of all the files that it needs."""
        for key, path in scene.files.items():
            if path not in self._names:
                self._names[path] = self._pack(key, path, scene)
        scenario = scene.scenario.with_files({key: folder + self._names[path][0] for key, path in scene.files.items()})
        return scenario, tuple(name for path in scene.files.values() for name in self._names[path])

    def _pack(self, key: str, path: Path, scene: Scene) -> tuple[str, ...]:
        """The file's name, then those of the files that it names in turn."""
        content, stem = read_bytes(path, MAX_FILE_MB), None if self._by_content else _PLAIN_NAMES.get(key, key)
        if key == "target.mesh" and (materials := material_files(path, scene.mesh_file)):
            return self._keep_together({f"target{path.suffix.lower()}": content} | materials, stem)
        named = scene.robot.meshes if key == "arm.model" else {}
        copies = {name: self._keep(read_bytes(file, MAX_FILE_MB), file) for name, file in named.items()}
        if copies:
            content = with_meshes_renamed(decode(content, path), copies).encode()
        return self._keep(content, path, stem), *dict.fromkeys(copies.values())

    def _keep_together(self, files: Mapping[str, bytes], folder: str | None) -> tuple[str, ...]:
        """In a folder of their own, where they can go on naming each other."""
        folder = folder or _digest(repr([(name, _digest(content)) for name, content in files.items()]).encode())
        self.files |= {f"{folder}/{name}": content for name, content in files.items()}
        return tuple(f"{folder}/{name}" for name in files)

    def _keep(self, content: bytes, path: Path, stem: str | None = None) -> str:
        name = (stem or _digest(content)) + path.suffix.lower()
        self.files[name] = content
        return name


def material_files(path: Path, mesh: TexturedMesh) -> dict[str, bytes]:
    """The libraries and textures of the mesh at that path, by their paths from its folder."""
    files = list(mesh.libraries)
    for texture in (each for each in mesh.textures if isinstance(each, Path)):
        with contextlib.suppress(InputError):  # a mesh may name any file, and only an image is to travel with a run
            check_texture(texture)
            files.append(texture)
    return {file.relative_to(path.parent.resolve()).as_posix(): read_bytes(file, MAX_TEXTURE_MB) for file in files}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
