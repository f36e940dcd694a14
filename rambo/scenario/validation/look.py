"""Whether a scenario's frames will show what it asks for."""

from collections.abc import Iterator
from functools import lru_cache

from rambo.formats.meshes.materials import check_texture
from rambo.formats.meshes.reader import TexturedMesh
from rambo.formats.tree import Node
from rambo.scenario.schemas.camera import CameraSection, SensorSection
from rambo.scenario.schemas.scenario import Scenario

_OF_LENS_AND_MESH = ("focal_percent", "center_px", "distortion", "corner_mm")


def check_finish(scenario: Scenario, mesh: TexturedMesh, tree: Node) -> None:
    if scenario.target.finish != "file":
        return
    if not any(material.rgb or material.texture for material in mesh.distinct_materials):
        cause = "is `file`, but the mesh has no colours or textures; an OBJ file needs its MTL file beside it"
        raise tree.fault(cause, ["target", "finish"])
    _check_textures(mesh)


@lru_cache(1)
def _check_textures(mesh: TexturedMesh) -> None:
    """Once for each reading of the mesh, which a study's trials share."""
    for texture in mesh.textures:
        check_texture(texture)


def omissions(scenario: Scenario, mesh: TexturedMesh, plugin: bool = False) -> Iterator[str]:
    """What the frames will leave out. It is no fault: a study may well sweep the renderer over one scene."""
    if not plugin:
        yield from _left_out_by_own_renderer(scenario, mesh)
    elif unknown := [f"as_built.{key}" for key in _OF_LENS_AND_MESH if getattr(scenario.as_built, key)]:
        yield f"a plug-in gets the nominal lens and mesh, so its frames lack the errors of {', '.join(unknown)}"


def _left_out_by_own_renderer(scenario: Scenario, mesh: TexturedMesh) -> Iterator[str]:
    camera, world = scenario.camera, scenario.world
    asked = {
        "world.backdrop: earth": world.backdrop == "earth",
        "world.eclipses_s": world.eclipses_s,
        "camera.lamp": camera.lamp not in (0, CameraSection().lamp),
        "camera.sensor": camera.sensor != SensorSection(),
    }
    if camera.renderer != "sunlit" and (ignored := [key for key, value in asked.items() if value]):
        yield f"the {camera.renderer} renderer ignores {', '.join(ignored)}; set camera.renderer: sunlit to see that"
    if scenario.target.finish == "file":
        for name in sorted({material.missing_texture for material in mesh.distinct_materials} - {""}):
            yield f"{scenario.target.mesh}: its texture {name} is not in its folder or below it, and is left out"
